#!/usr/bin/env python3
"""Solves generated days with every rule of a shift on at once. Fails unless each has a complete plan in time."""

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from gaps import PROJECT

SECONDS_BY_JOBS = {1000: 2, 10000: 15}
MOST_MEGABYTES = 1000
OPENING_HOURS = ["7:00-12:00|13:30-18:00", "8:00-12:30|14:00-17:00", "6:30-9:00|11:00-13:00|15:00-18:00", "7:00-18:00"]


def write_day(folder: Path, jobs: int) -> None:
    """Towns of about 200 shops round one depot. A van is full after some 12 stops, so most make a second trip."""
    dice = random.Random(jobs)
    towns = [(dice.uniform(-20, 20), dice.uniform(-20, 20)) for _ in range(jobs // 200 + 1)]
    rows = ["id,customer,x,y,demand,volume,demand_pallets,collect_pallets,service,setup,windows,release,priority"]
    shop = door = hours = ""
    for index in range(jobs):
        if index == 0 or dice.random() > 0.15:
            x, y = (dice.gauss(centre, 3) for centre in dice.choice(towns))
            shop, door, hours = f"s{index}", f"{x:.3f},{y:.3f}", dice.choice(OPENING_HOURS)
        loads = f"{dice.randint(20, 140)},{dice.randint(1, 9) / 10},{dice.randint(0, 1)},{int(dice.random() < 0.1)}"
        release = "10:00" if dice.random() < 0.1 else ""
        rows.append(f"o{index},{shop},{door},{loads},6,4,{hours},{release},{dice.choice([0, 0, 5, 50])}")
    terms = "1000,7,8,6:00,18:30,3,30,11:30,13:30,6:00,60,0.4,24,8:00,12"
    drivers = [
        "id,count,end_x,end_y,capacity,volume_capacity,capacity_pallets,shift_start,shift_end,max_trips,break_duration,"
        "break_earliest,break_latest,break_after,fixed_cost,cost_per_distance,cost_per_duty_hour,overtime_after,"
        "overtime_cost_per_hour",
        f"van,{jobs // 25},,,{terms}",
        f"taken home,{jobs // 50},8,-5,{terms}",
    ]
    folder.mkdir()
    (folder / "customers.csv").write_text("\n".join(rows) + "\n", encoding="utf-8")
    (folder / "depots.csv").write_text("id,x,y,open,close,reload_time\nhub,0,0,6:00,19:00,20\n", encoding="utf-8")
    (folder / "drivers.csv").write_text("\n".join(drivers) + "\n", encoding="utf-8")
    (folder / "settings.csv").write_text("key,value\nspeed,45\nwindow_margin,5\nbalance_cost,0.5\n", encoding="utf-8")


def meets_target(cli: Path, day: Path, jobs: int, seconds: float) -> bool:
    """The time is the whole process's, so the solve gets a tenth less."""
    began = time.monotonic()
    command: list[str | Path] = [cli, "solve", day, "--json", f"--time-limit={0.9 * seconds}"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout is not None
        plan = json.load(process.stdout)
        megabytes = os.wait4(process.pid, 0)[2].ru_maxrss / 1024
    took = time.monotonic() - began
    kinds = [event["kind"] for route in plan["routes"] for event in route["events"]]
    print(
        f"{jobs} jobs: {len(plan['unserved'])} left over after {took:.1f} s, {megabytes:.0f} MB, "
        f"cost {plan['objective']:.0f}, {len(plan['routes'])} routes, {kinds.count('reload')} reloads, "
        f"{kinds.count('break')} breaks",
        flush=True,
    )
    return not plan["unserved"] and took <= seconds and megabytes < MOST_MEGABYTES


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cli", type=Path, default=PROJECT / "build" / "routewright-cli")
    options = parser.parse_args()
    verdicts = []
    for jobs, seconds in SECONDS_BY_JOBS.items():
        with tempfile.TemporaryDirectory() as scratch:
            write_day(Path(scratch, "day"), jobs)
            verdicts.append(meets_target(options.cli, Path(scratch, "day"), jobs, seconds))
    sys.exit(0 if all(verdicts) else 1)


if __name__ == "__main__":
    main()
