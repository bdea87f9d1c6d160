"""PyVRP with its default parameters. Loads are scaled like distances, as its own reader does."""

import math

import pyvrp

from racing.entry import Heat, run_entry
from racing.integers import Integers
from racing.problem import Node
from racing.timetable import Tour


def timing(integers: Integers, node: Node, prefix: str = "") -> dict[str, int]:
    times = {"tw_early": node.earliest, "tw_late": node.latest, "service_duration": node.service}
    return {prefix + name: integers.time(minutes) for name, minutes in times.items() if minutes < math.inf}


def problem_data(integers: Integers) -> pyvrp.ProblemData:
    problem, nodes = integers.problem, integers.problem.nodes
    clients, shipments, types = [], [], []
    for job in problem.jobs:
        terms = {"prize": integers.money(job.prize or 0), "required": job.prize is None}
        load = [job.demand * integers.scale]
        if job.pickup is None:
            clients.append(pyvrp.Client(job.delivery, load, **timing(integers, nodes[job.delivery]), **terms))
        else:
            times = timing(integers, nodes[job.pickup], "pickup_") | timing(integers, nodes[job.delivery], "delivery_")
            shipments.append(pyvrp.Shipment(job.pickup, job.delivery, amount=load, **times, **terms))
    for fleet in problem.fleets:
        limits = timing(integers, nodes[fleet.depot])
        del limits["service_duration"]
        if fleet.max_duration < math.inf:
            limits["shift_duration"] = integers.time(fleet.max_duration)
        costs = {"fixed_cost": integers.money(fleet.fixed_cost), "unit_distance_cost": integers.rate(fleet)}
        capacity = [fleet.capacity * integers.scale]
        types.append(pyvrp.VehicleType(fleet.count, capacity, fleet.depot, fleet.depot, **costs, **limits))
    depots = [pyvrp.Depot(index, **timing(integers, node)) for index, node in enumerate(nodes) if node.kind == "start"]
    locations = [pyvrp.Location(node.x, node.y) for node in nodes]
    return pyvrp.ProblemData(
        locations, clients, depots, types, [integers.distances], [integers.durations], shipments=shipments
    )


def solve(integers: Integers, heat: Heat) -> list[Tour]:
    data = problem_data(integers)

    def should_stop(best_cost: int) -> bool:
        heat.record(integers.value(best_cost))
        return heat.seconds_left <= 0 or heat.has_reached_target

    def node_of(activity: pyvrp.Activity) -> int:
        if activity.is_client():
            return int(data.client(activity.idx).location)
        shipment = data.shipment(activity.idx)
        return int((shipment.pickup if activity.is_pickup() else shipment.delivery).location)

    heat.start_clock()
    best = pyvrp.solve(data, should_stop, heat.seed, collect_stats=False).best
    routes = best.routes() if best.is_feasible() else []
    return [(route.vehicle_type(), [node_of(step) for step in route if not step.is_depot()]) for route in routes]


if __name__ == "__main__":
    run_entry(solve)
