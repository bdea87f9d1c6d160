#!/usr/bin/env python3
"""Holds 1,000 x 1,000 legs on each extract against a real OSRM: the time, and the legs whose lengths differ.

Needs osrm-bindings and osmium from PyPI. Both use their car profiles. OSRM's time is that of its table call alone, on a
graph that is contracted and loaded. Ours is that of the router's own table, likewise. A leg that differs by over 20% is
given the first cause that is found on the two routes.
"""

import argparse
import json
import math
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import osmium
import osrm
from gaps import PROJECT
from road_matrices import Point, street_points

PLACES = 1000


@dataclass
class Table:
    seconds: float
    metres: list[list[float | None]]
    spots: list[Point]


def prepare_osrm(extract: Path, scratch: Path) -> osrm.OSRM:
    copy = shutil.copyfile(extract, scratch / "map.osm.pbf")
    profile = Path(osrm.__file__).parent / "share" / "profiles" / "car.lua"
    for step in (["extract", "-p", profile, copy], ["contract", scratch / "map.osrm"]):
        subprocess.run([sys.executable, "-m", "osrm", *step], check=True, capture_output=True)
    return osrm.OSRM(storage_config=str(scratch / "map.osrm"), algorithm="CH", use_shared_memory=False)


def osrm_table(engine: osrm.OSRM, places: list[Point]) -> Table:
    parameters = osrm.TableParameters(coordinates=places, annotations=["duration", "distance"], generate_hints=False)
    times = []
    for _ in range(3):
        began = time.perf_counter()
        reply = engine.Table(parameters)
        times.append(time.perf_counter() - began)
    metres = [list(row) for row in reply["distances"]]
    return Table(min(times), metres, [tuple(one["location"]) for one in reply["sources"]])


def ask_ours(tool: Path, extract: Path, places: list[Point], pairs: list[tuple[int, int]]) -> dict:
    question = json.dumps({"places": places, "paths": pairs})
    return json.loads(
        subprocess.run([tool, extract], input=question, text=True, check=True, capture_output=True).stdout
    )


def metres_between(a: Point, b: Point) -> float:
    return 111_195 * math.hypot((a[0] - b[0]) * math.cos(math.radians(a[1])), a[1] - b[1])


class Explainer:
    """Finds the tags along OSRM's route, and how our own router fares on the same course."""

    def __init__(self, extract: Path, engine: osrm.OSRM) -> None:
        self.engine = engine
        self.ways: dict[tuple[int, int], dict[str, str]] = {}
        self.barriers: set[int] = set()
        for item in osmium.FileProcessor(str(extract)):
            if item.is_way() and ("highway" in item.tags or "route" in item.tags):
                tags = dict(item.tags)
                for a, b in pairwise(node.ref for node in item.nodes):
                    self.ways[a, b] = self.ways[b, a] = tags
            elif item.is_node() and ("barrier" in item.tags or "maxheight" in item.tags):
                self.barriers.add(item.id)

    def route(self, points: list[Point]) -> dict | None:
        try:
            parameters = osrm.RouteParameters(
                coordinates=points, annotations=["nodes"], steps=True, continue_straight=False
            )
            return self.engine.Route(parameters)["routes"][0]
        except RuntimeError:
            return None

    def cause(self, ends: list[Point], spots: list[Point], ours: dict) -> str:
        line = [tuple(point) for point in ours["line"]]
        theirs = self.route(ends)
        if not line or theirs is None:
            return "one has no way, since a stop lies on a piece of road that the extract's edge has cut off"
        if max(metres_between(spots[0], line[0]), metres_between(spots[1], line[-1])) > 2:
            return "a stop is served from another road: we keep off bridges and tunnels, and prefer connected roads"
        nodes = [int(node) for node in theirs["legs"][0]["annotation"]["nodes"]]
        ways = [self.ways.get(pair, {}) for pair in pairwise(nodes)]
        if any(is_for_calls(tags) for tags in ways) or self.barriers.intersection(nodes):
            return "OSRM passes a drive, a street for residents, a conditional ban or a barrier"
        # OSRM is led along our course, by the middles of its longer steps.
        middles = [((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in pairwise(line) if metres_between(a, b) > 8]
        led = self.route([ends[0], *middles[:: max(1, len(middles) // 80)], ends[1]])
        if led is not None and abs(led["distance"] - ours["metres"]) < 0.05 * ours["metres"] + 10:
            return "both courses are open to both, and the speeds and OSRM's time for turns decide"
        if abs(theirs["distance"] - ours["metres"]) < 150:
            return "a short leg, which leaves or arrives from another side of a junction"
        return "OSRM will not follow our course"


def is_for_calls(tags: dict[str, str]) -> bool:
    modes = ("access", "vehicle", "motor_vehicle", "motorcar", "goods")
    return (
        tags.get("service") in ("driveway", "parking_aisle", "drive-through")
        or any(tags.get(mode, "yes") not in ("yes", "designated", "permissive") for mode in modes)
        or any(key.endswith(":conditional") and not key.startswith(("maxspeed", "parking")) for key in tags)
    )


def compare(tool: Path, extract: Path, scratch: Path) -> None:
    engine = prepare_osrm(extract, scratch)
    points = street_points(extract)
    places = random.Random(1).sample(points, min(PLACES, len(points)))
    theirs = osrm_table(engine, places)
    ours = ask_ours(tool, extract, places, [])
    cells = [(a, b) for a in range(len(places)) for b in range(len(places)) if a != b]

    def differs(a: int, b: int) -> bool:
        own, other = ours["metres"][a][b], theirs.metres[a][b]
        return own != other if own is None or other is None else abs(own - other) > 0.2 * max(other, 1)

    odd = [cell for cell in cells if differs(*cell)]
    print(f"{extract.name}: {len(places)} places, ours {ours['seconds']:.3f} s, OSRM {theirs.seconds:.3f} s")
    print(f"  {len(odd) / len(cells):.2%} of the legs differ by over 20%")
    sample = random.Random(2).sample(odd, min(500, len(odd)))
    explainer = Explainer(extract, engine)
    causes: Counter[str] = Counter()
    examples = {}
    for (a, b), path in zip(sample, ask_ours(tool, extract, places, sample)["paths"], strict=True):
        cause = explainer.cause([places[a], places[b]], [theirs.spots[a], theirs.spots[b]], path)
        causes[cause] += 1
        examples[cause] = f"{places[a]} to {places[b]}: {path['metres']} m against {theirs.metres[a][b]}"
    for cause, count in causes.most_common():
        print(f"  {count / len(sample):6.1%} {cause}, as from {examples[cause]}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("extracts", type=Path, nargs="+")
    parser.add_argument("--tool", type=Path, default=PROJECT / "build" / "road_table")
    arguments = parser.parse_args()
    for extract in arguments.extracts:
        with tempfile.TemporaryDirectory() as scratch:
            compare(arguments.tool, extract, Path(scratch))


if __name__ == "__main__":
    main()
