#!/usr/bin/env python3
"""Solves a generated long haul under US hours. Fails unless it is complete in time and near its long solve."""

import argparse
import json
import math
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from gaps import PROJECT

SHIPMENTS = 150
RECHARGERS = 40
FIRST_SECONDS = 3
MOST_GAP = 0.01


def write_papers_haul(cli: Path, folder: Path) -> None:
    """The paper's trucks, carriers and slow rechargers, with the law in place of its rule."""
    sizes = [f"--shipments={SHIPMENTS}", f"--rechargers={RECHARGERS}"]
    subprocess.run([cli, "generate", "longhaul", "--out", folder, *sizes], check=True, capture_output=True)
    settings = "key,value\nmodel,longhaul\ndistance_unit,mi\nspeed,55\nmax_leg,120\nhours_rule,us\n"
    (folder / "settings.csv").write_text(settings, encoding="utf-8")


def solve(cli: Path, folder: Path, seconds: float, seed: int) -> tuple[float, float]:
    """The objective, which is infinite unless the plan is complete, and the whole process's time."""
    began = time.monotonic()
    command: list[str | Path] = [cli, "solve", folder, "--json", f"--time-limit={seconds}", f"--seed={seed}"]
    plan = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
    took = time.monotonic() - began
    objective = math.inf if plan["status"] == "partial" else plan["objective"]
    print(
        f"{folder.name}, seed {seed}: {objective:.0f} with {len(plan['routes'])} routes after {took:.1f} s", flush=True
    )
    return objective, took


def meets_targets(cli: Path, folder: Path, options: argparse.Namespace) -> bool:
    first, took = solve(cli, folder, 0.9 * FIRST_SECONDS, 1)
    usual = [solve(cli, folder, options.seconds, seed)[0] for seed in range(1, options.seeds + 1)]
    best = solve(cli, folder, options.long_seconds, 1)[0]
    gaps = [objective / best - 1 for objective in usual]
    print(f"{folder.name}: {', '.join(f'{gap:+.2%}' for gap in gaps)} against the long solve")
    return math.isfinite(first) and took <= FIRST_SECONDS and max(gaps) <= MOST_GAP


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cli", type=Path, default=PROJECT / "build" / "routewright-cli")
    parser.add_argument("--seconds", type=float, default=30)
    parser.add_argument("--long-seconds", type=float, default=300)
    parser.add_argument("--seeds", type=int, default=3)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "paper"
        write_papers_haul(options.cli, folder)
        return 0 if meets_targets(options.cli, folder, options) else 1


if __name__ == "__main__":
    sys.exit(main())
