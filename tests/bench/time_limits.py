#!/usr/bin/env python3
"""Runs every method of every model on generated scenarios, and fails if one is late by more than 5% and a second.

The clock is that of the whole process, with reading the tables and writing the plan. The largest scenarios must also
get a complete plan, and answer SIGTERM within a second.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from gaps import PROJECT, run_cli
from large_days import LARGE_DAYS, Day

USUAL = ["auto", "search", "exact"]

# The methods, the option that sets the size, and sizes at which a proof is within reach and far beyond it.
MODELS = {
    "standard": (USUAL, "", [200, 1000]),
    "longhaul": ([*USUAL, "milp"], "--shipments", [40, 150, 1000]),
    "consistent": ([*USUAL, "milp"], "--customers", [25, 100, 1000]),
    "crowd": ([*USUAL, "milp", "dive", "rules"], "--customers", [30, 200, 1000]),
    "flexible": ([*USUAL, "milp", "gbd", "bdd"], "--customers", [30, 95, 1000]),
    "dispatch": (USUAL, "--scale", [1, 5]),
}


class Trial:
    def __init__(self, cli: Path, seconds: float) -> None:
        self.cli = cli
        self.seconds = seconds
        self.overruns = [0.0]
        self.answers = [0.0]
        self.incomplete: list[str] = []

    def start(self, scenario: Path, method: str, limit: float) -> subprocess.Popen[bytes]:
        options = [f"--method={method}", f"--time-limit={limit}", "--cache", "", f"--out={scenario}-plan"]
        command = [self.cli, "solve", scenario, *options]
        return subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)

    def finish(self, process: subprocess.Popen[bytes]) -> None:
        try:
            _, messages = process.communicate(timeout=self.seconds + 30)
        except subprocess.TimeoutExpired:
            process.kill()
            sys.exit(f"{process.args!r} hangs")
        if process.returncode > 1:
            sys.exit(f"{process.args!r} ended with status {process.returncode}\n{messages.decode()}")

    def run_to_limit(self, name: str, scenario: Path, methods: list[str], must_serve_all: bool = False) -> None:
        figures = []
        for method in methods:
            started = time.monotonic()
            process = self.start(scenario, method, self.seconds)
            self.finish(process)
            self.overruns.append(time.monotonic() - started - self.seconds)
            figures.append(f"{method} {self.overruns[-1]:+.2f} s{' (partial)' if process.returncode else ''}")
            if must_serve_all and process.returncode != 0 and method != "rules":
                self.incomplete.append(f"{name} by {method}")
        print(f"{name}: {', '.join(figures)}", flush=True)

    def run_to_signal(self, name: str, scenario: Path) -> None:
        figures = []
        for moment in (0.7, 1.5, 3):
            process = self.start(scenario, "auto", 60)
            time.sleep(moment)
            process.terminate()
            sent = time.monotonic()
            self.finish(process)
            self.answers.append(time.monotonic() - sent)
            figures.append(f"at {moment} s in {self.answers[-1]:.2f} s")
        print(f"{name}: answers SIGTERM {', '.join(figures)}", flush=True)

    def run_model(self, model: str) -> None:
        methods, size_option, sizes = MODELS[model]
        for size in sizes:
            with tempfile.TemporaryDirectory() as scratch:
                scenario = Path(scratch, "scenario")
                if model == "standard":
                    Day(size, windows=True).write(scenario)
                else:
                    run_cli(self.cli, "generate", model, size_option, size, "--out", scenario)
                self.run_to_limit(f"{model} {size}", scenario, methods)
        for name, day in LARGE_DAYS.items():
            if day.model == model:
                with tempfile.TemporaryDirectory() as scratch:
                    day.write(Path(scratch, "scenario"))
                    self.run_to_limit(name, Path(scratch, "scenario"), methods, must_serve_all=True)
                    self.run_to_signal(name, Path(scratch, "scenario"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", default=list(MODELS), metavar="MODEL")
    parser.add_argument("--seconds", type=float, default=3)
    parser.add_argument("--cli", type=Path, default=PROJECT / "build" / "routewright-cli")
    options = parser.parse_args()
    trial = Trial(options.cli, options.seconds)
    for model in options.models:
        trial.run_model(model)
    overrun, answer = max(trial.overruns), max(trial.answers)
    print(f"The longest overrun is {overrun:.2f} s, and the slowest answer to SIGTERM takes {answer:.2f} s.")
    if trial.incomplete:
        print(f"Jobs are left over in: {'; '.join(trial.incomplete)}.")
    sys.exit(overrun > max(1, 0.05 * options.seconds) or answer > 1 or bool(trial.incomplete))


if __name__ == "__main__":
    main()
