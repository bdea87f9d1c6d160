#!/usr/bin/env python3
"""Solves generated days with time windows at several sizes, and reports the first plan, memory and speed."""

import argparse
import json
import math
import random
import subprocess
import tempfile
from pathlib import Path

from gaps import PROJECT
from racing.instances import Instance
from racing.problem import read_problem
from racing.report import seconds_to
from racing.runs import Run, perform


def write_day(folder: Path, stops: int) -> None:
    """Towns of about 200 customers round one depot, with windows of one to four hours and vans for 30 stops or so."""
    dice = random.Random(stops)
    towns = [(dice.uniform(-40, 40), dice.uniform(-40, 40)) for _ in range(stops // 200 + 1)]
    rows = ["id,x,y,demand,service,earliest,latest"]
    for index in range(stops):
        x, y = (dice.gauss(centre, 3) for centre in dice.choice(towns))
        opens = dice.randrange(480, 900, 30)
        rows.append(f"c{index},{x:.3f},{y:.3f},{dice.randint(1, 9)},5,{opens},{opens + 60 * dice.randint(1, 4)}")
    folder.mkdir()
    (folder / "customers.csv").write_text("\n".join(rows) + "\n", encoding="utf-8")
    (folder / "depots.csv").write_text("id,x,y,open,close\nhub,0,0,360,1260\n", encoding="utf-8")
    (folder / "drivers.csv").write_text(f"id,count,capacity\nvan,{stops // 10},150\n", encoding="utf-8")


def seconds_for(cli: Path, day: Path, iterations: int) -> float:
    limits = ["--threads=1", f"--iterations={iterations}", "--time-limit=600"]
    done = subprocess.run([cli, "solve", day, "--json", *limits], capture_output=True, check=True)
    return float(json.loads(done.stdout)["seconds"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", type=int, default=[1000, 5000, 20000], metavar="STOPS")
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--iterations", type=int, default=100, help="for each stop")
    parser.add_argument("--cli", type=Path, default=PROJECT / "build" / "routewright-cli")
    options = parser.parse_args()
    for stops in options.sizes:
        with tempfile.TemporaryDirectory() as scratch:
            day = Path(scratch, "day")
            write_day(day, stops)
            run = Run("generated", str(stops), "routewright", 1, options.seconds, options.threads)
            result = perform(run, Instance(day, day, read_problem(day), best=1), options.cli)
            iterations = options.iterations * stops
            searching = seconds_for(options.cli, day, iterations) - seconds_for(options.cli, day, 1)
        print(
            f"{stops} stops: a complete plan after {seconds_to(result, math.inf):.2f} s, {result.megabytes:.0f} MB, "
            f"{1e6 * searching / iterations:.1f} µs an iteration",
            flush=True,
        )


if __name__ == "__main__":
    main()
