"""The table that a race ends with."""

import math
import statistics
from collections import defaultdict

from racing.runs import Result, Run

Results = dict[Run, Result]

HEADINGS = ["Set", "Solver", "Runs", "Mean gap", "Our gap ÷ theirs", "First plan", "Within 1%", "Peak memory"]


def seconds_to(result: Result, gap: float) -> float:
    return next((when for when, reached in result.trace if reached <= gap), math.inf)


def mean_gap(results: Results, instances: set[str]) -> float:
    gaps = [result.gap for run, result in results.items() if run.instance in instances and result.gap is not None]
    return statistics.mean(gaps) if gaps else math.nan


def planned(results: Results) -> set[str]:
    return {run.instance for run, result in results.items() if result.gap is not None}


def ratio(ours: Results, theirs: Results) -> str:
    """Over the instances that both planned completely."""
    shared = planned(ours) & planned(theirs)
    their_gap = mean_gap(theirs, shared)
    return f"{mean_gap(ours, shared) / their_gap:.2f}" if their_gap > 0.0005 else ""


def median_seconds(results: Results, gap: float) -> str:
    times = [seconds_to(result, gap) for result in results.values()]
    reached = sum(when < math.inf for when in times)
    median = statistics.median(times)
    if median == math.inf:
        return f"{reached} of {len(times)} runs"
    return f"{median:.2f} s" + ("" if reached == len(times) else f", {reached} of {len(times)} runs")


def table(results: Results) -> str:
    groups: dict[tuple[str, str], Results] = defaultdict(dict)
    for run, result in results.items():
        groups[run.set, run.solver][run] = result
    rows = [HEADINGS, ["---"] * len(HEADINGS)]
    for (name, solver), group in groups.items():
        ours = {} if solver == "routewright" else groups.get((name, "routewright"), {})
        figures = [str(len(group)), f"{mean_gap(group, planned(group)):.3f}%", ratio(ours, group)]
        memory = f"{max(result.megabytes for result in group.values()):.0f} MB"
        rows.append([name, solver, *figures, median_seconds(group, math.inf), median_seconds(group, 1), memory])
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)
