#!/usr/bin/env python3
"""Plans ConVRP files with one driver for each customer, and reports the price against planning each day alone.

The days alone get a solve of their own, so that the price does not rest on the short one inside a week's solve.
"""

import argparse
import json
import statistics
import tempfile
from pathlib import Path

from gaps import PROJECT, run_cli


def objective_of(cli: Path, instance: Path, setting: str, seconds: float) -> float:
    with tempfile.TemporaryDirectory() as out:
        run_cli(cli, "solve", instance, "--set", setting, "--method", "search", "--time-limit", seconds, "--out", out)
        run_cli(cli, "check", instance, Path(out, "plan.json"), "--set", setting)
        return float(json.loads(Path(out, "plan.json").read_text(encoding="utf-8"))["objective"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--spread", type=float, default=30, metavar="MINUTES")
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--seconds-alone", type=float, default=20)
    parser.add_argument("--cli", type=Path, default=PROJECT / "build" / "routewright-cli")
    options = parser.parse_args()
    prices = []
    for instance in sorted(options.folder.glob("*.vrp")):
        week = objective_of(options.cli, instance, f"max_arrival_spread={options.spread}", options.seconds)
        alone = objective_of(options.cli, instance, "max_drivers_per_customer=", options.seconds_alone)
        prices.append(100 * (week - alone) / alone)
        print(f"{instance.name:28} {week:10.2f} {alone:10.2f} {prices[-1]:6.2f}%", flush=True)
    print(f"mean price {statistics.mean(prices):.2f}%, worst {max(prices):.2f}%, over {len(prices)} files")


if __name__ == "__main__":
    main()
