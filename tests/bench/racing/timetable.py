"""Turns a peer's sequences into a plan.json for our checker."""

from collections import Counter
from typing import Any

from racing.problem import Problem

Tour = tuple[int, list[int]]
"""A fleet, and the nodes between its depots."""


def timed_route(problem: Problem, tour: Tour, unit: int) -> tuple[dict[str, Any], float]:
    fleet = problem.fleets[tour[0]]
    depot = problem.nodes[fleet.depot]
    events = [{"kind": "start", "at": depot.id, "start": depot.earliest, "end": depot.earliest}]
    place, clock, distance = fleet.depot, depot.earliest, 0.0
    for target in [*tour[1], fleet.depot]:
        node, leg = problem.nodes[target], problem.leg(place, target)
        start = max(clock + leg, node.earliest)
        place, clock, distance = target, start + node.service, distance + leg
        events.append({"kind": "end" if node is depot else node.kind, "at": node.id, "start": start, "end": clock})
    route = {"driver": fleet.id, "unit": unit, "day": None, "events": events}
    return route, fleet.fixed_cost + fleet.cost_per_distance * distance


def plan_of(problem: Problem, tours: list[Tour]) -> dict[str, Any]:
    routes, objective = [], 0.0
    units: Counter[int] = Counter()
    for tour in tours:
        units[tour[0]] += 1
        route, cost = timed_route(problem, tour, units[tour[0]])
        routes.append(route)
        objective += cost
    visited = {node for tour in tours for node in tour[1]}
    objective -= sum(job.prize or 0 for job in problem.jobs if job.delivery in visited)
    unserved = [
        {"id": problem.nodes[job.delivery].id, "day": None, "outcome": "unserved" if job.prize is None else "declined"}
        for job in problem.jobs
        if job.delivery not in visited
    ]
    status = "partial" if any(job["outcome"] == "unserved" for job in unserved) else "feasible"
    head = {"model": "standard", "status": status, "objective": objective, "bound": None, "seconds": 0}
    return head | {"routes": routes, "unserved": unserved}
