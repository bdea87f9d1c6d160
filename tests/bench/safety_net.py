#!/usr/bin/env python3
"""Holds one build of routewright-cli against another, on every scenario under the given folders.

Each is searched by both at one seed and iteration limit, on one thread, which shows any change in the plan and in the
processor time. Both then try to prove it. The scenarios that the reference refuses are left out.
"""

import argparse
import json
import os
import statistics
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from gaps import PROJECT

SHORTEST_TO_COMPARE = 0.1


@dataclass(frozen=True)
class Solve:
    objective: float
    unserved: int
    is_proven: bool
    seconds: float
    """Of the processor."""


@dataclass(frozen=True)
class Pair:
    name: str
    before: Solve
    after: Solve


def solve(cli: Path, scenario: Path, *flags: str) -> Solve | None:
    command = [str(cli), "solve", str(scenario), "--json", "--threads=1", "--seed=1", *flags]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        text = process.stdout.read() if process.stdout else b""
        usage = os.wait4(process.pid, 0)[2]
    if not text:
        return None
    plan = json.loads(text)
    unserved = sum(job["outcome"] == "unserved" for job in plan["unserved"])
    return Solve(plan["objective"], unserved, plan["status"] == "optimal", usage.ru_utime + usage.ru_stime)


def compare(scenario: Path, options: argparse.Namespace, *flags: str) -> Pair | None:
    before = solve(options.reference, scenario, *flags)
    after = before and solve(options.cli, scenario, *flags)
    if before and not after:
        raise SystemExit(f"{scenario} no longer gives a plan")
    return Pair(f"{scenario.parent.name}/{scenario.name}", before, after) if before and after else None


def search(scenario: Path, options: argparse.Namespace) -> Pair | None:
    """With as many iterations as take the reference about the wanted time."""
    flags = ["--method=search", "--time-limit=60"]
    trial = solve(options.reference, scenario, *flags, "--iterations=1000")
    iterations = int(1000 * max(1.0, options.seconds / trial.seconds)) if trial else 0
    return compare(scenario, options, *flags, f"--iterations={iterations}") if trial else None


def prove(scenario: Path, options: argparse.Namespace) -> Pair | None:
    return compare(scenario, options, "--method=exact", f"--time-limit={options.proof_seconds}")


def report_times(title: str, pairs: list[Pair]) -> None:
    timed = [pair for pair in pairs if pair.before.seconds >= SHORTEST_TO_COMPARE]
    for group in [*sorted({pair.name.split("/")[0] + "/" for pair in timed}), ""]:
        if ratios := [pair.after.seconds / pair.before.seconds for pair in timed if pair.name.startswith(group)]:
            mean = statistics.geometric_mean(ratios)
            print(f"{title}, {group or 'all'} ({len(ratios)}): {mean:.3f} times as long, {max(ratios):.2f} at most")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reference", type=Path, help="the build to hold against")
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--seconds", type=float, default=1, help="for each search, about; 0 for none")
    parser.add_argument("--proof-seconds", type=float, default=3, help="for each proof, at most; 0 for none")
    parser.add_argument("--jobs", type=int, default=1, help="scenarios at a time")
    parser.add_argument("--cli", type=Path, default=PROJECT / "build" / "routewright-cli")
    options = parser.parse_args()
    scenarios = sorted(path.parent for folder in options.folders for path in folder.rglob("customers.csv"))
    with ThreadPoolExecutor(options.jobs) as pool:
        found = pool.map(lambda scenario: search(scenario, options), scenarios if options.seconds else [])
        searches = [pair for pair in found if pair]
        found = pool.map(lambda scenario: prove(scenario, options), scenarios if options.proof_seconds else [])
        proofs = [pair for pair in found if pair]
    changed = [pair for pair in searches if abs(pair.after.objective - pair.before.objective) > 1e-4]
    for pair in changed:
        old, new = pair.before, pair.after
        print(f"{pair.name}: {old.objective:.2f} with {old.unserved} unserved, now {new.objective:.2f}, {new.unserved}")
    print(f"{len(searches) - len(changed)} of {len(searches)} searches end at the same objective")
    report_times("search", searches)
    for pair in proofs:
        if pair.before.is_proven != pair.after.is_proven:
            print(f"{pair.name}: proven only {'now' if pair.after.is_proven else 'before'}")
    proven = [pair for pair in proofs if pair.before.is_proven and pair.after.is_proven]
    print(f"{len(proven)} of {len(proofs)} are proven by both")
    report_times("proof", proven)
    if wrong := [pair.name for pair in proven if abs(pair.after.objective - pair.before.objective) > 0.01]:
        raise SystemExit(f"The proven optima differ: {', '.join(wrong)}")


if __name__ == "__main__":
    main()
