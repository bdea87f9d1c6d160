"""OR-Tools' routing library with guided local search. Its matrices are native, so the search never calls Python."""

import numpy as np
from ortools.constraint_solver import pywrapcp, routing_enums_pb2

from racing.entry import Heat, run_entry
from racing.integers import NEVER, Integers
from racing.timetable import Tour


class Model:
    def __init__(self, integers: Integers) -> None:
        self.integers, self.problem, self.vehicles = integers, integers.problem, integers.vehicles()
        self.fleets = [self.problem.fleets[index] for index in self.vehicles]
        depots = [fleet.depot for fleet in self.fleets]
        self.manager = pywrapcp.RoutingIndexManager(len(self.problem.nodes), len(depots), depots, depots)
        self.routing = pywrapcp.RoutingModel(self.manager)
        self.add_costs()
        self.add_loads()
        if self.problem.has_times:
            self.add_times()

    def add_costs(self) -> None:
        integers, routing = self.integers, self.routing
        rates = {integers.rate(fleet) for fleet in self.fleets}
        costs = {rate: routing.RegisterTransitMatrix((rate * integers.distances).tolist()) for rate in sorted(rates)}
        for vehicle, fleet in enumerate(self.fleets):
            routing.SetArcCostEvaluatorOfVehicle(costs[integers.rate(fleet)], vehicle)
            routing.SetFixedCostOfVehicle(integers.money(fleet.fixed_cost), vehicle)
        for job in self.problem.jobs:
            if job.prize is not None:
                routing.AddDisjunction([self.manager.NodeToIndex(job.delivery)], integers.money(job.prize))

    def add_loads(self) -> None:
        loads = [0] * len(self.problem.nodes)
        for job in self.problem.jobs:
            loads[job.delivery] = job.demand
            if job.pickup is not None:
                loads[job.pickup], loads[job.delivery] = job.demand, -job.demand
        changes, capacities = self.routing.RegisterUnaryTransitVector(loads), [fleet.capacity for fleet in self.fleets]
        self.routing.AddDimensionWithVehicleCapacity(changes, 0, capacities, True, "load")

    def add_times(self) -> None:
        time, routing, nodes = self.integers.time, self.routing, self.problem.nodes
        transits = self.integers.durations + np.array([[time(node.service)] for node in nodes])
        wait = NEVER if self.problem.has_windows else 0
        routing.AddDimension(routing.RegisterTransitMatrix(transits.tolist()), wait, NEVER, wait == 0, "time")
        clock = routing.GetDimensionOrDie("time")
        for index, node in enumerate(nodes):
            if node.kind != "start":
                clock.CumulVar(self.manager.NodeToIndex(index)).SetRange(time(node.earliest), time(node.latest))
        for vehicle, fleet in enumerate(self.fleets):
            depot = nodes[fleet.depot]
            for end in (routing.Start(vehicle), routing.End(vehicle)):
                # No set has both windows and a limit on duration, so the limit is a time to be back by.
                clock.CumulVar(end).SetRange(time(depot.earliest), time(min(depot.latest, fleet.max_duration)))
        for job in self.problem.jobs:
            if job.pickup is not None:
                pickup, delivery = self.manager.NodeToIndex(job.pickup), self.manager.NodeToIndex(job.delivery)
                routing.AddPickupAndDelivery(pickup, delivery)
                routing.solver().Add(routing.VehicleVar(pickup) == routing.VehicleVar(delivery))
                routing.solver().Add(clock.CumulVar(pickup) <= clock.CumulVar(delivery))

    def tours(self, solution: pywrapcp.Assignment) -> list[Tour]:
        tours = []
        for vehicle, fleet in enumerate(self.vehicles):
            stops, index = [], self.routing.Start(vehicle)
            while not self.routing.IsEnd(index := solution.Value(self.routing.NextVar(index))):
                stops.append(self.manager.IndexToNode(index))
            if stops:
                tours.append((fleet, stops))
        return tours


def solve(integers: Integers, heat: Heat) -> list[Tour]:
    model = Model(integers)

    def record() -> None:
        heat.record(integers.value(model.routing.CostVar().Max()))
        if heat.has_reached_target:
            model.routing.CancelSearch()

    model.routing.AddAtSolutionCallback(record)
    parameters = pywrapcp.DefaultRoutingSearchParameters()
    first = routing_enums_pb2.FirstSolutionStrategy
    # Extending paths gets stuck where windows or the fleet are tight.
    is_tight = integers.problem.has_times or len(integers.problem.fleets) > 1
    parameters.first_solution_strategy = first.PARALLEL_CHEAPEST_INSERTION if is_tight else first.PATH_CHEAPEST_ARC
    parameters.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    parameters.time_limit.FromMilliseconds(round(1000 * heat.seconds))
    heat.start_clock()
    solution = model.routing.SolveWithParameters(parameters)
    return model.tours(solution) if solution else []


if __name__ == "__main__":
    run_entry(solve)
