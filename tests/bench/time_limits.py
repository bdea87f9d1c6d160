#!/usr/bin/env python3
"""Runs every method of every model on generated scenarios, and fails if one overruns by 5% and half a second.

The clock is that of the whole process, with reading the tables and writing the plan.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from gaps import PROJECT, run_cli
from scale import write_day

USUAL = ["auto", "search", "exact"]

# The methods, the option that sets the size, and sizes at which a proof is within reach and far beyond it.
MODELS = {
    "standard": (USUAL, "", [200, 1000, 20000]),
    "longhaul": ([*USUAL, "milp"], "--shipments", [40, 150, 1000]),
    "consistent": ([*USUAL, "milp"], "--customers", [25, 100, 1000]),
    "crowd": ([*USUAL, "milp", "dive", "rules"], "--customers", [30, 200, 1000]),
    "flexible": ([*USUAL, "milp", "gbd", "bdd"], "--customers", [30, 95, 1000]),
    "dispatch": (USUAL, "--scale", [1, 5]),
}


def seconds_taken(cli: Path, scenario: Path, method: str, limit: float) -> float:
    command = [cli, "solve", scenario, f"--method={method}", f"--time-limit={limit}", "--cache", "", "--json"]
    started = time.monotonic()
    done = subprocess.run(command, capture_output=True, check=False, timeout=limit + 30)
    if done.returncode not in (0, 1):
        sys.exit(f"{command} ended with status {done.returncode}\n{done.stderr.decode()}")
    return time.monotonic() - started


def overruns_of(model: str, size: int, options: argparse.Namespace) -> list[float]:
    methods, size_option, _ = MODELS[model]
    with tempfile.TemporaryDirectory() as scratch:
        scenario = Path(scratch, "scenario")
        if model == "standard":
            write_day(scenario, size)
        else:
            run_cli(options.cli, "generate", model, size_option, size, "--out", scenario)
        overruns = [seconds_taken(options.cli, scenario, name, options.seconds) - options.seconds for name in methods]
    figures = ", ".join(f"{method} {overrun:+.2f} s" for method, overrun in zip(methods, overruns, strict=True))
    print(f"{model} {size}: {figures}", flush=True)
    return overruns


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", default=list(MODELS), metavar="MODEL")
    parser.add_argument("--seconds", type=float, default=3)
    parser.add_argument("--cli", type=Path, default=PROJECT / "build" / "routewright-cli")
    options = parser.parse_args()
    worst = max(max(overruns_of(model, size, options)) for model in options.models for size in MODELS[model][2])
    print(f"The longest overrun is {worst:.2f} s.")
    sys.exit(worst > max(0.5, 0.05 * options.seconds))


if __name__ == "__main__":
    main()
