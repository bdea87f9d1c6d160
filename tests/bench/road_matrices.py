#!/usr/bin/env python3
"""Times 1,000 x 1,000 matrices: on each extract given, and on two generated networks of a million junctions.

Each run is a whole `convert`. The first has an empty cache, the second finds its legs there, and the third has 1,000
new stops and finds only the graph. Needs osmium from PyPI.
"""

import argparse
import os
import random
import tempfile
from pathlib import Path

import osmium
from gaps import PROJECT
from imports import measure

SIDE = 1000
Point = tuple[float, float]


def write_grid(file: Path, has_main_roads: bool) -> list[Point]:
    """Every node is a junction. Without main roads, nothing favours one way over another: the hardest case."""
    chance = random.Random(1)
    points = [
        (5 + (n % SIDE + chance.random() / 3) / 630, 50 + (n // SIDE + chance.random() / 3) / 1000)
        for n in range(SIDE**2)
    ]
    with osmium.SimpleWriter(str(file)) as writer:
        for node, point in enumerate(points, 1):
            writer.add_node(osmium.osm.mutable.Node(id=node, location=point))
        for line in range(2 * SIDE):
            index = line % SIDE
            nodes = range(index * SIDE, (index + 1) * SIDE) if line < SIDE else range(index, SIDE**2, SIDE)
            tags = {"highway": "residential", "oneway": {3: "yes", 7: "-1"}.get(index % 10, "no")}
            if has_main_roads and index % 10 == 0:
                tags["highway"] = "trunk" if index % 100 == 0 else "secondary"
            writer.add_way(osmium.osm.mutable.Way(id=line + 1, nodes=[node + 1 for node in nodes], tags=tags))
    return points


def street_points(extract: Path) -> list[Point]:
    ways = (
        osmium.FileProcessor(str(extract))
        .with_locations()
        .with_filter(
            osmium.filter.TagFilter(
                *(("highway", kind) for kind in ("residential", "tertiary", "secondary", "primary"))
            )
        )
    )
    return sorted({(node.lon, node.lat) for way in ways if way.is_way() for node in way.nodes if node.location.valid()})


def write_scenario(folder: Path, extract: Path, places: list[Point]) -> Path:
    folder.mkdir()
    rows = [f"P{index},{lat:.7f},{lon:.7f}" for index, (lon, lat) in enumerate(places)]
    (folder / "depots.csv").write_text(f"id,lat,lon\n{rows[0]}\n", encoding="utf-8")
    (folder / "customers.csv").write_text("\n".join(["id,lat,lon", *rows[1:]]), encoding="utf-8")
    (folder / "drivers.csv").write_text("id\nvan\n", encoding="utf-8")
    (folder / "settings.csv").write_text(f"key,value\nroads,{extract.resolve()}\n", encoding="utf-8")
    return folder


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("extracts", type=Path, nargs="*")
    parser.add_argument("--cli", type=Path, default=PROJECT / "build" / "routewright-cli")
    arguments = parser.parse_args()
    for source in [*arguments.extracts, "grid with main roads", "grid of equal streets"]:
        with tempfile.TemporaryDirectory() as scratch:
            os.environ["XDG_CACHE_HOME"] = scratch
            extract = source if isinstance(source, Path) else Path(scratch, "grid.osm.pbf")
            points = street_points(extract) if extract == source else write_grid(extract, "main" in source)
            tables = write_scenario(Path(scratch, "tables"), extract, random.Random(1).sample(points, 1000))
            moved = [(lon + 1e-6, lat) for lon, lat in random.Random(2).sample(points, 1000)]
            others = write_scenario(Path(scratch, "others"), extract, moved)
            del points
            first, cached = (measure(arguments.cli, tables, Path(scratch, name)) for name in "ab")
            new = measure(arguments.cli, others, Path(scratch, "c"))
            print(f"{Path(source).name:30} {first}; from the cache {cached}; new stops {new}", flush=True)


if __name__ == "__main__":
    main()
