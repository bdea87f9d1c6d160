#!/usr/bin/env python3
"""Solves flexible days by all four exact methods, and reports their iterations and times side by side."""

import argparse
import json
import math
import statistics
import sys
import tempfile
from pathlib import Path
from typing import Any

from gaps import PROJECT, run_cli

METHODS = ("exact", "milp", "gbd", "bdd")
Plan = dict[str, Any]


def plans_of(cli: Path, day: Path, seconds: float) -> dict[str, Plan]:
    plans = {}
    for method in METHODS:
        with tempfile.TemporaryDirectory() as out:
            # The opening search is cut short, so that the times are those of the proofs.
            run_cli(cli, "solve", day, "--method", method, "--time-limit", seconds, "--iterations", 1000, "--out", out)
            run_cli(cli, "check", day, Path(out, "plan.json"))
            plans[method] = json.loads(Path(out, "plan.json").read_text(encoding="utf-8"))
    best = min(plan["objective"] for plan in plans.values())
    for method, plan in plans.items():
        if plan["bound"] is not None and plan["bound"] > best and not math.isclose(plan["bound"], best, abs_tol=1e-3):
            sys.exit(f"{day}: the bound of {method} is above another method's plan")
    return plans


def summary(plans: list[Plan]) -> str:
    """Means are over the proven ones."""
    proven = [plan for plan in plans if plan["status"] == "optimal"]
    text = f"{len(proven)} of {len(plans)} proven"
    if proven:
        text += f", {statistics.mean(plan['seconds'] for plan in proven):.2f} s"
    if traces := [plan["bounds_by_iteration"] for plan in proven if "bounds_by_iteration" in plan]:
        fractional = statistics.mean(sum(bounds["fractional"] for bounds in trace) for trace in traces)
        text += f", {statistics.mean(map(len, traces)):.1f} iterations ({fractional:.1f} fractional)"
    return text


def report(title: str, days: list[dict[str, Plan]]) -> None:
    print(title)
    for method in METHODS:
        print(f"  {method}: {summary([plans[method] for plans in days])}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="*", help="scenarios to solve before the generated ones")
    parser.add_argument("--customers", type=int, nargs="*", default=[8, 12])
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--seconds", type=float, default=30)
    parser.add_argument("--cli", type=Path, default=PROJECT / "build" / "routewright-cli")
    options = parser.parse_args()
    for folder in options.folders:
        report(folder.name, [plans_of(options.cli, folder, options.seconds)])
    for customers in options.customers:
        days = []
        for seed in range(1, options.seeds + 1):
            with tempfile.TemporaryDirectory() as scratch:
                day = Path(scratch, "day")
                run_cli(options.cli, "generate", "flexible", "--customers", customers, "--seed", seed, "--out", day)
                days.append(plans_of(options.cli, day, options.seconds))
        report(f"{customers} customers", days)


if __name__ == "__main__":
    main()
