#!/usr/bin/env python3
"""Solves public benchmark sets with routewright-cli, and reports the gaps to their best known values.

Each set is a folder of instance files with a best.csv (file, value, vehicles). Every plan goes through
`routewright-cli check` before it counts.
"""

import argparse
import csv
import json
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Result:
    name: str
    value: float
    best: float
    vehicles: int
    best_vehicles: int | None
    """Set only where the set ranks plans by vehicles first."""

    @property
    def gap(self) -> float:
        return 100 * (self.value - self.best) / self.best

    @property
    def has_best_fleet(self) -> bool:
        return self.best_vehicles is None or self.vehicles <= self.best_vehicles


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def run_cli(cli: Path, *arguments: object) -> None:
    done = subprocess.run([str(cli), *map(str, arguments)], capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{' '.join(map(str, arguments))} ended with status {done.returncode}\n{done.stdout}{done.stderr}")


def measure(instance: Path, known: dict[str, str], seed: int, options: argparse.Namespace) -> Result:
    with tempfile.TemporaryDirectory() as scratch:
        tables, out = Path(scratch, "tables"), Path(scratch, "plan")
        limits = ["--time-limit", options.seconds, "--threads", options.threads, "--seed", seed]
        run_cli(options.cli, "solve", instance, "--method", "search", *limits, "--out", out)
        run_cli(options.cli, "check", instance, out / "plan.json")
        run_cli(options.cli, "convert", instance, tables)
        plan = json.loads((out / "plan.json").read_text(encoding="utf-8"))
        prizes = sum(float(job.get("revenue") or 0) for job in read_rows(tables / "customers.csv"))
        vehicle_cost = float(read_rows(tables / "drivers.csv")[0].get("fixed_cost") or 0)
    vehicles = len(plan["routes"])
    value = plan["objective"] + prizes - vehicle_cost * vehicles
    best_vehicles = int(known["vehicles"]) if vehicle_cost else None
    return Result(instance.name, value, float(known["value"]), vehicles, best_vehicles)


def summarise(name: str, results: list[Result]) -> str:
    # A plan with more vehicles is often shorter, which would flatter the mean.
    gaps = [result.gap for result in results if result.has_best_fleet]
    line = f"{name}: mean gap {statistics.mean(gaps):.3f}%, worst {max(gaps):.2f}%" if gaps else f"{name}: no gap"
    if results[0].best_vehicles is None:
        return f"{line}, over {len(results)} runs"
    return f"{line}, over the {len(gaps)} of {len(results)} runs with the best known number of vehicles"


def run_set(folder: Path, options: argparse.Namespace) -> str:
    results = []
    for known in read_rows(folder / "best.csv")[:: options.every]:
        for seed in range(1, options.seeds + 1):
            result = measure(folder / known["file"], known, seed, options)
            fleet = "" if result.has_best_fleet else f" (best known: {result.best_vehicles})"
            print(f"{result.name:20} {result.value:11.2f} {result.gap:6.2f}% {result.vehicles:4} vehicles{fleet}")
            sys.stdout.flush()
            results.append(result)
    return summarise(folder.name, results)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="+", type=Path, metavar="FOLDER")
    parser.add_argument("--seconds", type=float, default=20)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--seeds", type=int, default=1, help="runs an instance")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="use only every Nth instance")
    parser.add_argument("--cli", type=Path, default=PROJECT / "build" / "routewright-cli")
    options = parser.parse_args()
    print(*[run_set(folder, options) for folder in options.sets], sep="\n")


if __name__ == "__main__":
    main()
