"""What a peer's process does around its solver: `python -m racing.NAME_entry TABLES SECONDS SEED TARGET`."""

import json
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from racing.integers import Integers
from racing.problem import read_problem
from racing.timetable import Tour


@dataclass
class Heat:
    seconds: float
    seed: int
    target: float
    """The best known value. Nothing is learned by going on from there."""
    started: float = field(default_factory=time.monotonic)
    trace: list[tuple[float, float]] = field(default_factory=list)

    @property
    def seconds_left(self) -> float:
        return self.seconds - (time.monotonic() - self.started)

    @property
    def has_reached_target(self) -> bool:
        return bool(self.trace) and self.trace[-1][1] <= self.target

    def start_clock(self) -> None:
        """A peer is not charged for building its model in Python."""
        self.started = time.monotonic()

    def record(self, value: float) -> None:
        if not self.trace or value < self.trace[-1][1]:
            self.trace.append((time.monotonic() - self.started, value))


def run_entry(solve: Callable[[Integers, Heat], list[Tour]]) -> None:
    tables, seconds, seed, target = sys.argv[1:]
    heat = Heat(float(seconds), int(seed), float(target))
    tours = solve(Integers(read_problem(Path(tables))), heat)
    print(json.dumps({"tours": tours, "trace": heat.trace, "seconds": heat.seconds - heat.seconds_left}))
