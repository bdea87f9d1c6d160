#!/usr/bin/env python3
"""Plans a generated week of recurring customers with one driver each, and then the next week like it."""

import argparse
import csv
import json
import random
import tempfile
from pathlib import Path
from typing import Any

from gaps import PROJECT, run_cli

# Further columns of the drivers, and their cells.
FLEETS = {
    "plain": ("", ""),
    "electric": (",battery,consumption", ",60,0.4"),
    "breaks": (",break_duration,break_earliest,break_latest", ",30,11:00,13:00"),
    "reloads": (",max_trips,cost_per_duty_hour", ",2,6"),
}


def write_week(folder: Path, numbers: range, fleet: str) -> None:
    """Customers on 60 by 60 km, with one, two, three or five visits. Each is the same in every week."""
    folder.mkdir()
    with (folder / "customers.csv").open("w", newline="", encoding="utf-8") as file:
        rows = csv.writer(file)
        rows.writerow(["id", "x", "y", "visits", "demand", "service", "earliest", "latest"])
        for number in numbers:
            dice = random.Random(number)
            window = dice.choice([("7:00", "15:00"), ("7:00", "15:00"), ("7:00", "11:00"), ("10:00", "15:00")])
            place = [round(dice.uniform(0, 60), 2) for _ in "xy"]
            rows.writerow([f"C{number}", *place, dice.choice([1, 2, 2, 3, 5]), dice.randint(5, 40), 10, *window])
    columns, cells = FLEETS[fleet]
    tables = {
        "depots": "id,x,y\nD,30,30\n",
        "drivers": f"id,count,capacity,shift_start,shift_end,fixed_cost,cost_per_distance,cost_per_hour{columns}\n"
        f"van,{len(numbers) // 25 + 2},500,6:00,16:00,40,0.5,25{cells}\n",
        "settings": "key,value\nmodel,consistent\nspeed,40\ndays,Mon-Fri\n"
        "max_drivers_per_customer,1\nmax_arrival_spread,60\n",
    }
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")


def plan_of(cli: Path, folder: Path, seconds: float, *more: object) -> dict[str, Any]:
    out = folder.with_name(folder.name + "-plan")
    run_cli(cli, "solve", folder, "--time-limit", seconds, "--out", out, *more)
    run_cli(cli, "check", folder, out / "plan.json")
    plan: dict[str, Any] = json.loads((out / "plan.json").read_text(encoding="utf-8"))
    return plan


def line_for(plan: dict[str, Any]) -> str:
    visits = sum(event["kind"] == "deliver" for route in plan["routes"] for event in route["events"])
    drivers = len({route["unit"] for route in plan["routes"]})
    return (
        f"{plan['objective']:10.0f} in {plan['seconds']:.1f} s: {visits} visits, {drivers} drivers, "
        f"{len(plan['unserved'])} left over"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--customers", type=int, default=1000)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--fleet", choices=FLEETS, default="plain")
    parser.add_argument("--cli", type=Path, default=PROJECT / "build" / "routewright-cli")
    options = parser.parse_args()
    turnover = options.customers // 20
    with tempfile.TemporaryDirectory() as scratch:
        first, second = Path(scratch, "first"), Path(scratch, "second")
        write_week(first, range(options.customers), options.fleet)
        write_week(second, range(turnover, options.customers + turnover), options.fleet)
        print(f"first week {line_for(plan_of(options.cli, first, options.seconds))}", flush=True)
        plan = plan_of(options.cli, second, options.seconds, "--like", Path(scratch, "first-plan", "plan.json"))
        changed = sum(change["kind"] == "driver" for change in plan.get("changes", []))
        print(f"next week  {line_for(plan)}; {changed} of {options.customers - turnover} get another driver")


if __name__ == "__main__":
    main()
