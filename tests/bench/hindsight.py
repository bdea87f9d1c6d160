#!/usr/bin/env python3
"""Bounds what any dispatch policy can reach, even one that knows the whole day's orders. Needs scipy.

It lists every trip of every wave, and solves the linear program that links the waves by their riders. The scenarios
must be like those of `generate dispatch`: on a plane, with one row of riders, third parties and max_delivery_time.
"""

import argparse
import csv
import math
from collections import defaultdict
from pathlib import Path

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csc_matrix

Row = dict[str, str]
HIRED = -1


def table(folder: Path, name: str) -> list[Row]:
    with (folder / f"{name}.csv").open(encoding="utf-8-sig") as stream:
        return list(csv.DictReader(stream))


def minutes(text: str) -> float:
    hours, _, rest = text.rpartition(":")
    return 60 * float(hours or 0) + float(rest)


def trips_of(orders: list[Row], depot: Row, capacity: float, settings: Row) -> dict[tuple[frozenset[int], int], float]:
    """The least cost of each set of orders, by the later waves that its rider misses, or hired."""
    points = [(float(row["x"]), float(row["y"])) for row in (*orders, depot)]
    services = [minutes(row["service"]) for row in orders] + [0]
    demands = [float(row["demand"]) for row in orders]
    pace = 60 / float(settings["speed"])
    steps = [[service + pace * math.dist(a, b) for b in points] for a, service in zip(points, services, strict=True)]
    longest, interval = minutes(settings["max_delivery_time"]), minutes(settings["wave_interval"])
    weight = float(settings["third_party_weight"])
    trips: dict[tuple[frozenset[int], int], float] = {}

    def extend(last: int, stops: frozenset[int], time: float, waiting: float, load: float) -> None:
        for order, demand in enumerate(demands):
            arrival = time + steps[last][order]
            if arrival <= longest + 1e-6 and order not in stops and load + demand <= capacity:
                more, back = stops | {order}, arrival + steps[order][-1]
                missed = max(0, math.ceil(back / interval - 1e-6) - 1)
                for kind, cost in ((missed, waiting + arrival), (HIRED, waiting + arrival + weight * back)):
                    trips[more, kind] = min(cost, trips.get((more, kind), math.inf))
                extend(order, more, arrival, waiting + arrival, load + demand)

    extend(-1, frozenset(), 0, 0, 0)
    return trips


def bound_of(waves: dict[int, list[Row]], depot: Row, riders: Row, settings: Row) -> float:
    count, horizon = sum(map(len, waves.values())), max(waves) + 1
    costs: list[float] = []
    rows: list[int] = []
    starts, chosen, first = [0], [], 0
    for number, orders in waves.items():
        for (stops, missed), cost in trips_of(orders, depot, float(riders["capacity"]), settings).items():
            if len(stops) == 1:
                chosen.append(len(costs))
            costs.append(cost)
            rows.extend(first + order for order in stops)
            rows.extend(count + later for later in range(number, min(number + missed + 1, horizon)))
            starts.append(len(rows))
        first += len(orders)
    matrix, prices = csc_matrix((np.ones(len(rows)), rows, starts), (count + horizon, len(costs))), np.array(costs)
    while True:
        part = matrix[:, chosen]
        result = linprog(prices[chosen], part[count:], [int(riders["count"])] * horizon, part[:count], [1] * count)
        reduced = prices - matrix.T @ np.concatenate([result.eqlin.marginals, result.ineqlin.marginals])
        entering = np.flatnonzero(reduced < -1e-5)
        if len(entering) == 0:
            return float(result.fun + count * min(0, reduced.min()))
        chosen.extend(entering[:: 1 + len(entering) // 3000])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenarios", type=Path, nargs="+")
    for folder in parser.parse_args().scenarios:
        settings = {row["key"]: row["value"] for row in table(folder, "settings")}
        days: dict[str, dict[int, list[Row]]] = defaultdict(lambda: defaultdict(list))
        for order in table(folder, "customers"):
            since = minutes(order["ordered_at"]) - minutes(settings["first_wave"])
            days[order["day"]][max(0, math.ceil(since / minutes(settings["wave_interval"]) - 1e-9))].append(order)
        (depot,), (riders,) = table(folder, "depots"), table(folder, "drivers")
        print(f"{folder.name:14} {sum(bound_of(day, depot, riders, settings) for day in days.values()):9.1f}")


if __name__ == "__main__":
    main()
