"""The peers work in integers. This gives all three the same ones."""

import math

import numpy as np
from numpy.typing import NDArray

from racing.problem import Fleet, Problem

Matrix = NDArray[np.int64]

NEVER = 2_000_000_000


class Integers:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        # Exact for the rounded sets. Unrounded legs get three decimals, as PyVRP's reader gives them.
        self.scale = {"nearest": 1, "truncate_1": 10, "none": 1000}[problem.rounding]
        self.rate_scale = 1 if all(fleet.cost_per_distance % 1 == 0 for fleet in problem.fleets) else 10
        points = np.array([(node.x, node.y) for node in problem.nodes])
        lengths = self.scale * np.linalg.norm(points[:, None] - points[None], axis=2)
        self.distances: Matrix = np.floor(lengths + (1e-8 if problem.rounding == "truncate_1" else 0.5)).astype(int)
        # Rounded up, so that no plan is late by a rounding error.
        self.durations: Matrix = np.ceil(lengths).astype(int) if problem.rounding == "none" else self.distances

    def time(self, minutes: float) -> int:
        return NEVER if minutes == math.inf else round(minutes * self.scale)

    def money(self, amount: float) -> int:
        return round(amount * self.scale * self.rate_scale)

    def value(self, cost: float) -> float:
        return cost / (self.scale * self.rate_scale)

    def rate(self, fleet: Fleet) -> int:
        return round(fleet.cost_per_distance * self.rate_scale)

    def vehicles(self) -> list[int]:
        """The fleet of each vehicle. Spare ones slow VROOM and OR-Tools down, so a free fleet is cut to ample."""
        problem = self.problem
        demand = sum(job.demand for job in problem.jobs)
        fleets = []
        for index, fleet in enumerate(problem.fleets):
            ample = fleet.count if problem.has_times else math.ceil(1.15 * demand / fleet.capacity) + 3
            fleets += [index] * min(fleet.count, ample)
        return fleets
