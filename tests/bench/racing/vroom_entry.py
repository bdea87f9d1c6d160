"""VROOM at its highest exploration level. It has no seed, shows no progress, and may finish early."""

from datetime import timedelta

import vroom

from racing.entry import Heat, run_entry
from racing.integers import Integers
from racing.timetable import Tour


def add_jobs(model: vroom.Input, integers: Integers) -> None:
    def step(index: int) -> dict[str, object]:
        node = integers.problem.nodes[index]
        windows = [vroom.TimeWindow(integers.time(node.earliest), integers.time(node.latest))]
        return {
            "id": index,
            "location": index,
            "default_service": integers.time(node.service),
            "time_windows": windows if integers.problem.has_windows else [],
        }

    for job in integers.problem.jobs:
        load = vroom.Amount([job.demand])
        if job.pickup is None:
            model.add_job(vroom.Job(**step(job.delivery), delivery=load, pickup=vroom.Amount([0])))
        else:
            model.add_shipment(vroom.ShipmentStep(**step(job.pickup)), vroom.ShipmentStep(**step(job.delivery)), load)


def solve(integers: Integers, heat: Heat) -> list[Tour]:
    problem, vehicles = integers.problem, integers.vehicles()
    model = vroom.Input()
    model.set_durations_matrix("car", integers.durations.astype("uint32"))
    for vehicle, index in enumerate(vehicles):
        fleet = problem.fleets[index]
        depot = problem.nodes[fleet.depot]
        # VROOM has no limit on duration with service. No set has both that and windows, so a shift does the same.
        shift = integers.time(depot.earliest), integers.time(min(depot.latest, depot.earliest + fleet.max_duration))
        terms = {
            "capacity": [fleet.capacity],
            "time_window": vroom.TimeWindow(*shift) if problem.has_times else None,
            "costs": vroom.VehicleCosts(integers.money(fleet.fixed_cost), per_hour=3600 * integers.rate(fleet)),
        }
        model.add_vehicle(vroom.Vehicle(vehicle, fleet.depot, fleet.depot, **terms))
    add_jobs(model, integers)
    heat.start_clock()
    steps = model.solve(exploration_level=5, nb_threads=1, timeout=timedelta(seconds=heat.seconds)).routes
    stops = steps[~steps["type"].isin(["start", "end"])]
    return [
        (vehicles[vehicle], list(map(int, rows["location_index"]))) for vehicle, rows in stops.groupby("vehicle_id")
    ]


if __name__ == "__main__":
    run_entry(solve)
