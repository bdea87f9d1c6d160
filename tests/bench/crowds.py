#!/usr/bin/env python3
"""Plans generated crowd days, and reports the rules of thumb and the dive against the exact method's plan."""

import argparse
import csv
import json
import statistics
import tempfile
from pathlib import Path

from gaps import PROJECT, run_cli

# Customers, outside jobs, depots, vans and occasional drivers.
SIZES = [(24, 0, 3, 6, 4), (24, 5, 3, 6, 4), (50, 10, 5, 10, 8), (100, 20, 10, 20, 15)]


def plan_of(cli: Path, day: Path, method: str, seconds: float) -> dict[str, float]:
    """Its objective, bound and seconds, and its cost before revenue."""
    out = day / method
    run_cli(cli, "solve", day, "--method", method, "--time-limit", seconds, "--out", out)
    run_cli(cli, "check", day, out / "plan.json")
    plan = json.loads((out / "plan.json").read_text(encoding="utf-8"))
    with (out / "routes.csv").open(encoding="utf-8-sig", newline="") as stream:
        cost = sum(float(route["cost"]) for route in csv.DictReader(stream))
    return {**plan, "cost": cost}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--cli", type=Path, default=PROJECT / "build" / "routewright-cli")
    options = parser.parse_args()
    for size in SIZES:
        flags = ("--customers", "--outside-jobs", "--depots", "--vans", "--occasional")
        recipe = [part for pair in zip(flags, size, strict=True) for part in pair]
        rules, dives, dive_seconds, proof_seconds = [], [], [], []
        for seed in range(1, options.seeds + 1):
            with tempfile.TemporaryDirectory() as folder:
                day = Path(folder, "day")
                run_cli(options.cli, "generate", "crowd", *recipe, "--seed", seed, "--out", day)
                best = plan_of(options.cli, day, "exact", options.seconds)
                dive = plan_of(options.cli, day, "dive", options.seconds)
            if "objective_by_rules" in best:
                rules.append(100 * (best["objective_by_rules"] - best["objective"]) / best["cost"])
            if best["bound"] == best["objective"]:
                dives.append(100 * (dive["objective"] - best["objective"]) / best["cost"])
                proof_seconds.append(best["seconds"])
            dive_seconds.append(dive["seconds"])
        print(f"{size}: the dive takes {statistics.mean(dive_seconds):.1f} s", flush=True)
        if rules:
            print(f"  the rules cost {statistics.mean(rules):.1f}% more, on the {len(rules)} that they plan in full")
        if dives:
            mean, longest = statistics.mean(proof_seconds), max(proof_seconds)
            print(f"  {len(dives)} proven, in {mean:.1f} s and at most {longest:.1f} s")
            print(f"  on those the dive is {statistics.mean(dives):.2f}% above, and at most {max(dives):.2f}%")


if __name__ == "__main__":
    main()
