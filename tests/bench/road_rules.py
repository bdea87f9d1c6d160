#!/usr/bin/env python3
"""Plans 300 random stops on each extract, and holds the exported GeoJSON against the extract's own tags.

It shares no code with Routewright's router. The stops are visited in random order, so that the legs cross the whole
map. As a control, it also plans on a copy without those rules. Needs osmium from PyPI.
"""

import argparse
import json
import math
import random
import subprocess
import sys
import tempfile
from collections import defaultdict
from itertools import groupby, pairwise
from pathlib import Path

import osmium
from gaps import PROJECT
from road_matrices import Point, street_points, write_scenario

Step = tuple[int, Point, Point]
"""A way, and two of its neighbouring nodes in the order driven."""


class Streets:
    def __init__(self, extract: Path) -> None:
        self.steps: dict[Point, list[Step]] = defaultdict(list)
        self.wrong_ways: set[Step] = set()
        self.restrictions: list[tuple[bool, list[int], Point | None]] = []
        nodes = {}
        for item in osmium.FileProcessor(str(extract)):
            if item.is_node():
                nodes[item.id] = (item.lon, item.lat)
            elif item.is_way() and item.tags.get("highway", "path") not in ("path", "footway", "steps", "cycleway"):
                self.add_way(item, nodes)
            elif item.is_relation() and "restriction" in item.tags and "motorcar" not in item.tags.get("except", ""):
                ways = [
                    m.ref for role in ("from", "via", "to") for m in item.members if (m.role, m.type) == (role, "w")
                ]
                via = next((nodes.get(m.ref, (0, 0)) for m in item.members if m.type == "n"), None)
                self.restrictions.append((item.tags["restriction"].startswith("only"), ways, via))

    def add_way(self, way: osmium.osm.Way, nodes: dict[int, Point]) -> None:
        is_implied = way.tags.get("junction") == "roundabout" or way.tags["highway"] == "motorway"
        oneway = way.tags.get("oneway", "yes" if is_implied else "no")
        for a, b in pairwise(nodes.get(node.ref) for node in way.nodes):
            if a and b:
                self.steps[a].append((way.id, a, b))
                self.steps[b].append((way.id, b, a))
                self.wrong_ways |= {"yes": {(way.id, b, a)}, "-1": {(way.id, a, b)}}.get(oneway, set())

    def step_between(self, a: Point, b: Point) -> Step | None:
        """At least one of the two is a node. The other may lie between nodes."""

        def detour(step: Step, point: Point) -> float:
            return math.dist(step[1], point) + math.dist(point, step[2]) - math.dist(step[1], step[2])

        ahead = [(detour(step, b) + (step[2] != b) * 1e-13, step) for step in self.steps.get(a, [])]
        behind = [(detour(step, a) + 1e-13, (step[0], step[2], step[1])) for step in self.steps.get(b, [])]
        off, step = min(ahead + behind, key=lambda fit: (fit[0], fit[1] in self.wrong_ways), default=(0, None))
        if off > 1e-9:
            sys.exit(f"The line leaves the streets between {a} and {b}.")
        return step

    def judge(self, line: list[Point]) -> tuple[int, int, int, int]:
        """The steps, those against a one-way street, the arrivals at a restricted turn, and the turns against one."""
        found = (self.step_between(a, b) for a, b in pairwise(line) if a != b)
        steps = [step for step, _ in groupby(step for step in found if step)]
        runs = [(way, list(run)[-1][2]) for way, run in groupby(steps, key=lambda step: step[0])]
        met = broken = 0
        for is_only, ways, via in self.restrictions:
            if via:
                turns = [
                    (b[0] == ways[-1] and (a[0] != b[0] or is_only or b[2] == a[1]))
                    for a, b in pairwise(steps)
                    if a[0] == ways[0] and a[2] == via
                ]
            else:
                ids = [way for way, _ in runs]
                size = len(ways) - 1
                turns = [
                    ids[at + size] == ways[-1] for at in range(len(ids) - size) if ids[at : at + size] == ways[:-1]
                ]
            met += len(turns)
            broken += sum(takes_it != is_only for takes_it in turns)
        return len(steps), sum(step in self.wrong_ways for step in steps), met, broken


def driven_line(cli: Path, extract: Path) -> list[Point]:
    chance = random.Random(1)
    points = chance.sample(street_points(extract), 301)
    places = [
        (round(lon + chance.uniform(-2e-4, 2e-4), 7), round(lat + chance.uniform(-2e-4, 2e-4), 7))
        for lon, lat in points
    ]
    with tempfile.TemporaryDirectory() as scratch:
        tables, order = write_scenario(Path(scratch, "tables"), extract, places), Path(scratch, "order.csv")
        order.write_text("\n".join(["id,driver", *(f"P{stop},van" for stop in range(1, 301))]), encoding="utf-8")
        options = ["--from", order, "--keep-order", "--cache", scratch, "--out", scratch, "--format", "geojson"]
        # Status 1: an extract has scraps of road that connect to nothing, and stops there are left over.
        if (
            subprocess.run(
                list(map(str, [cli, "solve", tables, *options])), capture_output=True, check=False
            ).returncode
            > 1
        ):
            sys.exit(f"No plan on {extract}.")
        features = json.loads(Path(scratch, "plan.geojson").read_text(encoding="utf-8"))["features"]
    line = next(feature["geometry"]["coordinates"] for feature in features if feature["properties"]["kind"] == "route")
    return [(lon, lat) for lon, lat in line if (lon, lat) not in places]


def without_rules(extract: Path, copy: Path) -> Path:
    with osmium.SimpleWriter(str(copy)) as writer:
        for item in osmium.FileProcessor(str(extract), osmium.osm.NODE | osmium.osm.WAY):
            writer.add(item.replace(tags={key: value for key, value in item.tags if key != "oneway"}))
    return copy


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("extracts", type=Path, nargs="+")
    parser.add_argument("--cli", type=Path, default=PROJECT / "build" / "routewright-cli")
    arguments = parser.parse_args()
    faults = 0
    for extract in arguments.extracts:
        streets, line = Streets(extract), driven_line(arguments.cli, extract)
        steps, wrong, met, broken = streets.judge(line)
        with tempfile.TemporaryDirectory() as scratch:
            control = streets.judge(driven_line(arguments.cli, without_rules(extract, Path(scratch, "free.osm.pbf"))))
        print(f"{extract.name}: {wrong} of {steps} steps against a one-way street, {broken} of {met} restricted turns")
        print(f"  planned without the rules: {control[1]} and {control[3]}")
        faults += wrong + broken
    sys.exit(faults > 0)


if __name__ == "__main__":
    main()
