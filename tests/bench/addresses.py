#!/usr/bin/env python3
"""Looks up each extract's own addresses in several usual forms, with typos, and with numbers that the map lacks.

The addresses are read with osmium from PyPI, apart from the product's reader. Build the target address_lookup first.
The exit status is 1 if a wrong house was called certain.
"""

import argparse
import math
import random
import re
import subprocess
import sys
import tempfile
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import osmium
from gaps import PROJECT

Point = tuple[float, float]
# A certain house is wrong if it is further than this from every object that has the address.
RIGHT_METRES = 50
SHORT_FORMS = {
    "STRASSE": "STR.",
    "STREET": "ST",
    "AVENUE": "AV.",
    "BOULEVARD": "BD",
    "ROAD": "RD",
    "PLACE": "PL.",
    "УЛИЦА": "УЛ.",
}


@dataclass(frozen=True, order=True)
class Address:
    street: str
    number: str
    postcode: str
    town: str


def metres(a: Point, b: Point) -> float:
    return 111_200 * math.hypot((a[0] - b[0]) * math.cos(math.radians(a[1])), a[1] - b[1])


def plain(text: str) -> str:
    return "".join(
        letter for letter in unicodedata.normalize("NFKD", text.upper()) if not unicodedata.combining(letter)
    )


def shouted(text: str) -> str:
    return re.sub(rf"({'|'.join(SHORT_FORMS)})\b", lambda word: SHORT_FORMS[word[0]], plain(text))


def key(text: str) -> str:
    return "".join(filter(str.isalnum, shouted(text)))


def middle(points: list[Point]) -> Point:
    return sum(x for x, _ in points) / len(points), sum(y for _, y in points) / len(points)


def points_of(thing: osmium.osm.OSMObject) -> list[Point]:
    if thing.is_node():
        return [(thing.lon, thing.lat)]
    rings = [thing.nodes] if thing.is_way() else list(thing.outer_rings())
    return [(node.lon, node.lat) for ring in rings for node in ring if node.location.valid()]


def read_addresses(extract: Path) -> tuple[dict[Address, list[Point]], set[str]]:
    """Also the keys of all streets' names. A house without addr:city is given the nearest town."""
    associated = {
        (member.type, member.ref): relation.tags["name"]
        for relation in osmium.FileProcessor(str(extract), osmium.osm.RELATION)
        if relation.tags.get("type") == "associatedStreet" and "name" in relation.tags
        for member in relation.members
    }
    houses: list[tuple[Address, list[Point]]] = []
    towns: dict[Point, str] = {}
    streets: set[str] = set()
    for thing in osmium.FileProcessor(str(extract)).with_areas().with_filter(osmium.filter.EmptyTagFilter()):
        tags = thing.tags
        if thing.is_relation() or (thing.is_area() and thing.from_way()):
            continue
        if thing.is_node() and tags.get("place") in ("city", "town", "village") and "name" in tags:
            towns[thing.lon, thing.lat] = tags["name"]
        if "highway" in tags and "name" in tags:
            streets.add(key(tags["name"]))
        street = tags.get("addr:street") or associated.get((thing.type_str(), thing.id)) or tags.get("addr:place")
        if street and "addr:housenumber" in tags and (points := points_of(thing)):
            parts = (tags.get(f"addr:{part}", "").strip() for part in ("housenumber", "postcode", "city"))
            houses.append((Address(street, *parts), points))
            streets.add(key(street))
    addresses: dict[Address, list[Point]] = defaultdict(list)
    for address, points in houses:
        centre = middle(points)
        town = address.town or min(((metres(at, centre), name) for at, name in towns.items()), default=(0, ""))[1]
        addresses[replace(address, town=town)] += [centre, *points]
    return addresses, streets


FORMS: dict[str, Callable[[Address], str]] = {
    "Street 5, postcode town": lambda a: f"{a.street} {a.number}, {a.postcode} {a.town}",
    "5 Street, town postcode": lambda a: f"{a.number} {a.street}, {a.town} {a.postcode}",
    "Postcode town, Street, 5": lambda a: f"{a.postcode} {a.town}, {a.street}, {a.number}",
    "STR. 5 TOWN, no accents": lambda a: shouted(f"{a.street} {a.number} {a.town}"),
    "Firm, flat and floor": lambda a: f"Acme Ltd, Flat 2, {a.street} {a.number}, 3rd floor, {a.town}",
    "Street 5 alone": lambda a: f"{a.street} {a.number}",
}


def with_typo(text: str, chance: random.Random) -> str:
    """Drops, doubles, swaps or changes a letter."""
    letters = [at for at, letter in enumerate(text) if letter.isalpha()]
    if not letters:
        return text
    at = chance.choice(letters)
    here, following = text[at], text[at + 1 : at + 2]
    slip = chance.choice([following, here * 2 + following, following + here, text[chance.choice(letters)] + following])
    return text[:at] + slip + text[at + 2 :]


def look_up(program: Path, extract: Path, texts: list[str]) -> tuple[list[list[str]], str]:
    lines = "".join(" ".join(text.split()) + "\n" for text in texts)
    done = subprocess.run([program, extract], input=lines, capture_output=True, text=True, check=True)
    return [line.split("\t") for line in done.stdout.splitlines()], done.stderr


def report(title: str, cases: list[tuple[str, list[Point]]], extract: Path, options: argparse.Namespace) -> int:
    """Each case is a text and where it is. Returns how many wrong houses were called certain."""
    counts: Counter[str] = Counter()
    answers, _ = look_up(options.program, extract, [text for text, _ in cases])
    for (text, points), (certainty, x, y, label) in zip(cases, answers, strict=True):
        is_right = any(metres(point, (float(x), float(y))) <= RIGHT_METRES for point in points)
        outcome = certainty if is_right and certainty in ("house", "likely") else "other"
        outcome = "WRONG" if certainty == "house" and not is_right else outcome
        counts[outcome] += 1
        if outcome in options.show:
            print(f"      {outcome}: {text} -> {certainty}: {label}")
    shares = ", ".join(f"{100 * counts[kind] / max(len(cases), 1):5.1f}% {kind}" for kind in ("house", "likely"))
    print(f"  {title:26} {len(cases):5}: {shares}, {counts['WRONG']} wrong and certain", flush=True)
    return counts["WRONG"]


def measure(extract: Path, options: argparse.Namespace) -> int:
    addresses, streets = read_addresses(extract)
    chance = random.Random(1)
    # A building is often mapped with its shops and entrances, each under the same address.
    sites: dict[tuple[str, str], list[Point]] = defaultdict(list)
    numbers: dict[str, set[int]] = defaultdict(set)
    for address, points in addresses.items():
        sites[key(address.street), key(address.number)] += points
        ends = [int(digits) for digits in re.findall(r"[0-9]{1,6}", address.number)] or [0]
        numbers[key(address.street)].update(range(min(ends), max(ends) + 1))

    def points_at(address: Address) -> list[Point]:
        own = addresses[address][0]
        return [point for point in sites[key(address.street), key(address.number)] if metres(point, own) < 300]

    chosen = sorted(chance.sample(sorted(addresses), min(len(addresses), options.most)))
    cases = {title: [(form(address), points_at(address)) for address in chosen] for title, form in FORMS.items()}
    # Some tags hold a second address, as "Station, Mill Road" does. That one stays right whatever the rest becomes.
    single = [a for a in chosen if "," not in a.street and key(a.number.rstrip("0123456789")) not in streets]
    for address in single * 3:
        form = chance.choice(list(FORMS.values())[:3])
        # A typo that spells another street is that street's address.
        if key(street := with_typo(address.street, chance)) not in streets:
            cases.setdefault("A typo in the street", []).append(
                (form(replace(address, street=street)), points_at(address))
            )
        misspelt = replace(address, postcode="", town=with_typo(address.town, chance))
        if key(misspelt.town) != key(address.town):
            cases.setdefault("A typo in the town", []).append((form(misspelt), points_at(address)))
        if (number := chance.randint(1, 99)) not in numbers[key(address.street)]:
            cases.setdefault("A number not in the map", []).append((form(replace(address, number=str(number))), []))
    print(extract.name)
    return sum(report(title, some, extract, options) for title, some in cases.items())


def time_large_city(program: Path) -> None:
    """Half a million houses in 20,000 streets of made-up names."""
    chance = random.Random(1)
    syllables = [first + second for first in "bcdfghklmnprstvw" for second in ("a", "e", "i", "o", "u", "ar", "en")]
    kinds = ("Street", "Road", "Avenue", "Lane")
    names = [f"{''.join(chance.choices(syllables, k=3)).title()} {chance.choice(kinds)}" for _ in range(20_000)]
    with tempfile.TemporaryDirectory() as scratch:
        extract = Path(scratch, "city.osm.pbf")
        with osmium.SimpleWriter(str(extract)) as writer:
            for node in range(25 * len(names)):
                street, number = divmod(node, 25)
                tags = {"street": names[street], "housenumber": str(number + 1), "city": "Exampleton"}
                place = (5 + (street % 100 * 25 + number) / 5000, 50 + street // 100 / 700)
                tags = {f"addr:{name}": value for name, value in tags.items()}
                writer.add_node(osmium.osm.mutable.Node(id=node + 1, location=place, tags=tags))
        streets = chance.choices(names, k=10_000)
        for title, written in (("clean", streets), ("with typos", [with_typo(name, chance) for name in streets])):
            _, times = look_up(program, extract, [f"{chance.randint(1, 25)} {name}, Exampleton" for name in written])
            print(f"500,000 houses, 10,000 rows {title}: {times}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("extracts", type=Path, help="a folder of .osm.pbf files")
    parser.add_argument("--program", type=Path, default=PROJECT / "build" / "address_lookup")
    parser.add_argument("--most", type=int, default=10_000, help="addresses to draw from each extract")
    parser.add_argument("--show", nargs="*", default=["WRONG"], choices=["WRONG", "likely", "other"])
    parser.add_argument("--city", action="store_true", help="also time a generated city")
    options = parser.parse_args()
    wrong = sum(measure(extract, options) for extract in sorted(options.extracts.glob("*.osm.pbf")))
    if options.city:
        time_large_city(options.program)
    sys.exit(1 if wrong else 0)


if __name__ == "__main__":
    main()
