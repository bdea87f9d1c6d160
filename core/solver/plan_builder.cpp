#include "solver/plan_builder.h"

#include "domain/names.h"
#include "solver/plain_scheduler.h"
#include "travel/longitudes.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace routewright::solver {
namespace {

struct TimedTour {
    const search::Tour* tour;
    Trip trip;
    int day = 0;
    double bearing = 0;
};

/// Hands out each type's drivers in the order of their rows, and sorts by day and driver.
void assignDrivers(const Formulation& formulation, std::vector<TimedTour>& tours) {
    // Going round the depot keeps each driver in about the same area from one plan to the next.
    std::ranges::stable_sort(tours, {}, &TimedTour::bearing);
    std::vector<int> taken(formulation.instance().types.size());
    for (TimedTour& timed : tours) {
        if (timed.trip.row != search::none) {
            continue;
        }
        int next = taken[timed.tour->type]++;
        for (const int index : formulation.rowUnitsOf(timed.tour->type)) {
            const RowUnits& units = formulation.rowUnits()[index];
            timed.trip.row = units.row;
            // With more tours than drivers, the last is used twice, which the checker then reports.
            timed.trip.unit = units.units[std::min<size_t>(next, units.units.size() - 1)];
            next -= static_cast<int>(units.units.size());
            if (next < 0) {
                break;
            }
        }
    }
    std::ranges::sort(tours, {},
                      [](const TimedTour& timed) { return std::tie(timed.day, timed.trip.row, timed.trip.unit); });
}

} // namespace

double bearingOf(const Formulation& formulation, const search::Tour& tour) {
    const std::vector<Place>& places = formulation.scenario().places;
    const Position depot = places[formulation.driverOf(tour.type).startPlace].position;
    Position sum;
    for (const int stop : tour.stops) {
        const Position position = places[formulation.visitAt(stop).place].position;
        sum.x += formulation.scenario().planar ? position.x - depot.x : degreesEast(depot.x, position.x);
        sum.y += position.y - depot.y;
    }
    return std::atan2(sum.x, sum.y);
}

Cost tariffCost(const Formulation& formulation, const search::Tour& tour) {
    const search::Instance& instance = formulation.instance();
    search::Usage usage;
    int place = instance.types[tour.type].startPlace;
    for (const int stop : tour.stops) {
        const int next = formulation.visitAt(stop).place;
        usage = usage + formulation.legs()(std::exchange(place, next), next) + formulation.usageAt(stop);
    }
    const Tariff& tariff = formulation.driverOf(tour.type).tariff;
    return tariff.fixed + variableCost(tariff, usage + formulation.legs()(place, instance.types[tour.type].endPlace));
}

Cost tourCost(const Formulation& formulation, const Scheduler& scheduler, const search::Tour& tour) {
    return tariffCost(formulation, tour) + scheduler(tour.type, tour.stops);
}

Event serviceEvent(const Formulation& formulation, int stop, Duration start) {
    if (formulation.isLoading(stop)) {
        return {EventKind::Load, formulation.scenario().depots[stop - formulation.loadingAt(0)].id, start.value,
                start.value};
    }
    return {formulation.isPickup(stop) ? EventKind::Pickup : EventKind::Deliver, formulation.jobAt(stop).id,
            start.value, (start + formulation.visitAt(stop).service).value};
}

std::vector<Event> eventsOf(const Formulation& formulation, const search::Tour& tour, const Timetable& times) {
    const std::vector<Place>& places = formulation.scenario().places;
    const Driver& driver = formulation.driverOf(tour.type);
    const auto idOf = [&](int place) { return places[place].isDepot ? places[place].key : driver.id; };
    std::vector<Event> events{{EventKind::Start, idOf(driver.startPlace), times.leaves.value, times.leaves.value}};
    for (size_t index = 0; index < tour.stops.size(); ++index) {
        events.push_back(serviceEvent(formulation, tour.stops[index], times.starts[index]));
    }
    if (driver.endPlace) {
        events.push_back({EventKind::End, idOf(*driver.endPlace), times.ends.value, times.ends.value});
    }
    return events;
}

Trip tripOf(const Formulation& formulation, const Scheduler& scheduler, const search::Tour& tour) {
    return {eventsOf(formulation, tour, scheduler.timetable(tour.type, tour.stops)),
            tourCost(formulation, scheduler, tour)};
}

Plan buildPlan(const Formulation& formulation, const search::Assignment& assignment,
               const std::function<Trip(const search::Tour&)>& tripFor) {
    const Scenario& scenario = formulation.scenario();
    Plan plan{.model = std::string(wordFor(scenario.settings.model)), .status = Status::Feasible};
    Cost objective;
    std::vector<bool> served(scenario.jobs.size());
    std::vector<TimedTour> tours;
    for (const search::Tour& tour : assignment.tours) {
        if (!tour.stops.empty()) {
            tours.push_back(
                {&tour, tripFor(tour), formulation.instance().types[tour.type].day, bearingOf(formulation, tour)});
            objective += tours.back().trip.cost;
        }
        for (const int stop : tour.stops) {
            served[formulation.jobIndexAt(stop)] = true;
        }
    }
    assignDrivers(formulation, tours);
    for (TimedTour& timed : tours) {
        plan.routes.push_back({scenario.drivers[timed.trip.row].id, timed.trip.unit, scenario.days[timed.day],
                               std::move(timed.trip.events)});
    }
    for (size_t index = 0; index < served.size(); ++index) {
        const Job& job = scenario.jobs[index];
        if (served[index]) {
            objective -= job.revenue;
            continue;
        }
        Outcome outcome = Outcome::Declined;
        if (goesToCarrier(job)) {
            outcome = Outcome::Outsourced;
            objective += job.carrierCost.value_or(Cost()) - job.revenue;
        } else if (job.required) {
            outcome = Outcome::Unserved;
            plan.status = Status::Partial;
        }
        plan.unserved.push_back({.id = job.id, .day = scenario.days[job.day], .outcome = outcome});
    }
    plan.objective = objective.value;
    return plan;
}

} // namespace routewright::solver
