#!/usr/bin/env python3
"""Replays dispatch scenarios under all four policies, and reports their costs and times.

Each scenario learns from its history anew. Without any, it generates the paper's three fleets.
"""

import argparse
import json
import statistics
import tempfile
from pathlib import Path
from typing import Any

from gaps import PROJECT, run_cli

POLICIES = ("lookahead", "myopic", "adaptive", "min-travel")
AS_IN_THE_PAPER = ("--set", "postponing=never")


def replay(scenario: Path, policy: str, scratch: Path, options: argparse.Namespace) -> dict[str, Any]:
    out = scratch / policy
    flags = ("--policy", policy, "--method", options.method, "--time-limit", options.seconds, *AS_IN_THE_PAPER)
    run_cli(options.cli, "solve", scenario, *flags, "--cache", scratch / "cache", "--out", out)
    run_cli(options.cli, "check", scenario, out / "plan.json")
    plan: dict[str, Any] = json.loads((out / "plan.json").read_text(encoding="utf-8"))
    return plan


def costs_of(scenario: Path, options: argparse.Namespace) -> dict[str, float]:
    costs = {}
    with tempfile.TemporaryDirectory() as scratch:
        for policy in POLICIES:
            plan = replay(scenario, policy, Path(scratch), options)
            run, costs[policy] = plan["dispatch"], plan["objective"]
            hired = sum(route["driver"] == "third_party" for route in plan["routes"])
            print(
                f"{scenario.name:14} {policy:11} {costs[policy]:9.1f} {hired:3} hired,"
                f" learning {run['learning_seconds']:5.1f} s, {run['seconds_per_wave']:5.2f} s a wave,"
                f" {run['proven_waves']} of {run['waves']} proven",
                flush=True,
            )
    return costs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenarios", type=Path, nargs="*")
    parser.add_argument("--days", type=int, default=10, help="of each generated scenario")
    parser.add_argument("--method", default="auto")
    parser.add_argument("--seconds", type=float, default=300)
    parser.add_argument("--cli", type=Path, default=PROJECT / "build" / "routewright-cli")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        scenarios: list[Path] = list(options.scenarios)
        for riders in () if scenarios else (54, 59, 64):
            scenarios.append(Path(scratch, f"riders-{riders}"))
            sizes = ("--riders", riders, "--days", options.days)
            run_cli(options.cli, "generate", "dispatch", *sizes, "--seed", riders, "--out", scenarios[-1])
        costs = [costs_of(scenario, options) for scenario in scenarios]
    for policy in POLICIES[1:]:
        saving = statistics.mean(1 - own["lookahead"] / own[policy] for own in costs)
        print(f"lookahead costs {100 * saving:.1f}% less than {policy} on average")


if __name__ == "__main__":
    main()
