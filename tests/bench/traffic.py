#!/usr/bin/env python3
"""What traffic costs the search: generated city days with and without a rush hour.

usage: traffic.py ROUTEWRIGHT_CLI [--jobs N ...] [--seconds S] [--seeds N]

A day has two-hour windows for half of its jobs, paid time, and with --lunch a break. Each is planned for the same
time without traffic and with it. The last column is how many times as long 5,000 iterations take in traffic.
"""

import argparse
import json
import random
import subprocess
import tempfile
from pathlib import Path

RUSH = {"0:00": 1, "6:30": 0.85, "7:15": 0.65, "9:00": 0.8, "10:00": 0.95, "15:30": 0.8, "16:30": 0.65, "18:30": 1}


def write_day(folder: Path, jobs: int, seed: int, lunch: bool) -> None:
    dice = random.Random(seed)
    rows = ["id,x,y,demand,service,earliest,latest,zone"]
    for job in range(jobs):
        x, y = dice.gauss(0, 10), dice.gauss(0, 10)
        opens = dice.randint(7, 15)
        window = f"{opens}:00,{opens + 2}:00" if dice.random() < 0.5 else ","
        rows.append(f"C{job},{x:.2f},{y:.2f},{dice.randint(1, 9)},6,{window},{'centre' if x * x + y * y < 36 else ''}")
    (folder / "customers.csv").write_text("\n".join(rows) + "\n")
    (folder / "depots.csv").write_text("id,x,y\nD,12,0\n")
    (folder / "settings.csv").write_text("key,value\nspeed,35\n")
    (folder / "drivers.csv").write_text(
        "id,count,capacity,shift_start,shift_end,fixed_cost,cost_per_distance,cost_per_duty_hour,"
        f"break_duration,break_earliest,break_latest\nvan,{jobs},160,6:00,18:00,60,0.4,25,"
        + ("30,11:30,13:00\n" if lunch else ",,\n")
    )


def write_traffic(folder: Path) -> None:
    rows = [f"{time},{factor}," for time, factor in RUSH.items()]
    rows += [f"{time},{factor * factor:.2f},centre" for time, factor in RUSH.items()]
    (folder / "traffic.csv").write_text("from_time,speed_factor,zone\n" + "\n".join(rows) + "\n")


def run(cli: str, *arguments: str | Path) -> str:
    return subprocess.run([cli, *arguments], capture_output=True, text=True, check=False).stdout


def seconds_for_iterations(cli: str, folder: Path) -> float:
    plan = run(cli, "solve", folder, "--method", "search", "--threads", "1", "--iterations", "5000", "--json")
    return float(json.loads(plan)["seconds"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cli")
    parser.add_argument("--jobs", type=int, nargs="+", default=[200, 1000])
    parser.add_argument("--seconds", default="10")
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument("--lunch", action="store_true")
    given = parser.parse_args()
    search = ("--method", "search", "--threads", "1", "--time-limit", given.seconds, "--json")
    print("| Jobs | Seed | No traffic | In traffic | Left over | Time of an iteration |\n" + "|---" * 6 + "|")
    for jobs in given.jobs:
        for seed in range(given.seeds):
            with tempfile.TemporaryDirectory() as name:
                folder = Path(name)
                write_day(folder, jobs, seed, given.lunch)
                free = json.loads(run(given.cli, "solve", folder, *search))
                write_traffic(folder)
                timed = json.loads(run(given.cli, "solve", folder, *search))
                pace = [seconds_for_iterations(given.cli, folder)]
                (folder / "traffic.csv").unlink()
                pace.append(seconds_for_iterations(given.cli, folder))
                costs = f"{free['objective']:.0f} | {timed['objective']:.0f} | {len(timed['unserved'])}"
                print(f"| {jobs} | {seed} | {costs} | {pace[0] / pace[1]:.1f} |", flush=True)


if __name__ == "__main__":
    main()
