#!/usr/bin/env python3
"""Times the import of ever more customers, as a planner's CSV file and as a workbook, with the memory that it takes.

`check` against an empty plan would print a line for each job, so each run is a `convert` into CSV tables.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from gaps import PROJECT, run_cli


def write_tables(folder: Path, rows: int) -> None:
    chance = random.Random(1)
    lines = ["Deliveries", "", "Kunden-Nr.;Kunde;Koordinaten;Gewicht;Servicezeit;Zeitfenster;Datum;Umsatz;Telefon"]
    for row in range(rows):
        position = f"{chance.uniform(50, 52):.5f} {chance.uniform(4, 6):.5f}".replace(".", ",")
        window = f"{chance.randint(7, 12)}:00-{chance.randint(13, 18)}:30"
        lines.append(f"K{row};Bäckerei {row};{position};{row % 90},5 kg;10 min;{window};13.03.2026;12,50 €;0{row}")
    folder.mkdir()
    (folder / "customers.csv").write_text("\n".join(lines), encoding="utf-8")
    (folder / "depots.csv").write_text("id,lat,lon\nD,51,5\n", encoding="utf-8")
    (folder / "drivers.csv").write_text("id,count,capacity\nvan,100,1000\n", encoding="utf-8")


def measure(cli: Path, source: Path, out: Path) -> str:
    start = time.perf_counter()
    child = subprocess.Popen([cli, "convert", source, out], stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        sys.exit(f"{source} was not converted.")
    return f"{time.perf_counter() - start:5.2f} s {usage.ru_maxrss / 1024:4.0f} MB"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cli", type=Path, default=PROJECT / "build" / "routewright-cli")
    cli = parser.parse_args().cli
    for rows in (5_000, 10_000, 25_000, 50_000):
        with tempfile.TemporaryDirectory() as scratch:
            tables, book = Path(scratch, "tables"), Path(scratch, "book.xlsx")
            write_tables(tables, rows)
            run_cli(cli, "convert", tables, book)
            from_csv, from_book = measure(cli, tables, Path(scratch, "a")), measure(cli, book, Path(scratch, "b"))
            print(f"{rows:6} rows: CSV {from_csv}, XLSX {from_book}", flush=True)


if __name__ == "__main__":
    main()
