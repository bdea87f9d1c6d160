"""Generated scenarios whose first plan, or a single move, can outlast a time limit."""

import random
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Day:
    """Towns of about 200 customers round one depot. The fleet has room for them all."""

    jobs: int
    model: str = "standard"
    pickups: bool = False
    windows: bool = False
    late: bool = False
    one_van: bool = False
    days: int = 1
    driver_rows: int = 1
    settings: dict[str, str] = field(default_factory=dict)

    def write(self, folder: Path) -> None:
        folder.mkdir()
        settings = {"model": self.model, **({"late_cost_per_hour": "30"} if self.late else {}), **self.settings}
        write_table(folder / "settings.csv", ({"key": key, "value": value} for key, value in settings.items()))
        write_table(folder / "depots.csv", [{"id": "hub", "x": 0, "y": 0}])
        write_table(folder / "drivers.csv", map(self.driver, range(self.driver_rows)))
        write_table(folder / "customers.csv", self.customers())

    def driver(self, row: int) -> dict[str, object]:
        if self.one_van:
            return {"id": "van"}
        count = self.jobs // self.days // (3 if self.pickups else 8) // self.driver_rows
        return {"id": f"van{row}", "count": count, "capacity": 150 + row, "shift_start": 360, "shift_end": 1260}

    def customers(self) -> Iterable[dict[str, object]]:
        dice = random.Random(self.jobs)
        towns = [(dice.uniform(-40, 40), dice.uniform(-40, 40)) for _ in range(self.jobs // self.days // 200 + 1)]
        for index in range(self.jobs // self.days):
            town = dice.choice(towns)
            row: dict[str, object] = {"id": f"c{index}", "demand": dice.randint(1, 9), "service": 5}
            for prefix in ["", "pickup_"] if self.pickups else [""]:
                row[f"{prefix}x"], row[f"{prefix}y"] = (f"{dice.gauss(centre, 3):.3f}" for centre in town)
            if self.windows:
                opens = dice.randrange(480, 900, 30)
                row |= {"earliest": opens, "latest": opens + 60 * dice.randint(1, 4)}
            elif self.late:
                row["latest"] = 500
            if self.model == "flexible":
                row |= {"max_flex": "15|60", "flex_price": "0|2"}
            if self.model == "dispatch":
                row["ordered_at"] = dice.randrange(480, 1000)
            yield from (row | {"day": day + 1} for day in range(self.days)) if self.days > 1 else [row]


def write_table(file: Path, rows: Iterable[dict[str, object]]) -> None:
    lines = []
    for row in rows:
        lines += [] if lines else [",".join(row)]
        lines.append(",".join(map(str, row.values())))
    file.write_text("\n".join(lines) + "\n", encoding="utf-8")


WEEK = {"max_arrival_spread": "30", "max_drivers_per_customer": "1", "max_route_novelty": "0.6"}

LARGE_DAYS = {
    "300 pickups, late, one van": Day(300, pickups=True, late=True, one_van=True),
    "10000 pickups": Day(10_000, pickups=True, windows=True),
    "10000 pickups, one van": Day(10_000, pickups=True, one_van=True),
    "10000 pickups, late": Day(10_000, pickups=True, late=True),
    "50000 jobs": Day(50_000, windows=True),
    "50000 jobs, one van": Day(50_000, one_van=True),
    "50000 jobs, late, one van": Day(50_000, late=True, one_van=True),
    "50000 jobs, 200 kinds of van": Day(50_000, windows=True, driver_rows=200),
    "50000 pickups": Day(50_000, pickups=True, windows=True),
    "50000 long hauls": Day(50_000, "longhaul", windows=True),
    "50000 visits of a week": Day(50_000, "consistent", days=5, settings=WEEK),
    "1000 pickups of a week, late, one van": Day(
        1000, "consistent", pickups=True, late=True, one_van=True, days=5, settings={**WEEK, "speed": "1000"}
    ),
    "50000 crowd jobs": Day(50_000, "crowd", windows=True, late=True),
    "300 crowd pickups, late, one van": Day(300, "crowd", pickups=True, late=True, one_van=True),
    "50000 flexible jobs": Day(50_000, "flexible", windows=True),
    "50000 dispatch orders": Day(50_000, "dispatch", settings={"third_party_weight": "2"}),
}
