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

search::Usage usageOf(const Formulation& formulation, int type, std::span<const int> calls) {
    const search::VehicleType& vehicle = formulation.instance().types[type];
    search::Usage usage;
    int place = vehicle.startPlace;
    for (const int call : calls) {
        const bool isReload = call == search::reloadStop;
        const int next = isReload ? vehicle.startPlace : formulation.visitAt(call).place;
        usage = usage + formulation.legsOf(type)(std::exchange(place, next), next) +
                (isReload ? search::Usage() : formulation.usageAt(call));
    }
    return usage + formulation.legsOf(type)(place, vehicle.endPlace);
}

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

Cost tariffCost(const Formulation& formulation, int type, std::span<const int> calls) {
    const Tariff& tariff = formulation.driverOf(type).tariff;
    return tariff.fixed + variableCost(tariff, usageOf(formulation, type, calls));
}

Cost payForWork(const Formulation& formulation, int type, std::span<const int> calls) {
    const Rate<Cost, Duration> rate = formulation.driverOf(type).dutyPay.perMinute;
    return rate.value > 0 ? rate * usageOf(formulation, type, calls).work : Cost();
}

Event serviceEvent(const Formulation& formulation, int stop, Duration start) {
    if (formulation.isLoading(stop)) {
        return {EventKind::Load, formulation.scenario().depots[stop - formulation.loadingAt(0)].id, start.value,
                start.value};
    }
    const Job& job = formulation.jobAt(stop);
    Event event{formulation.isPickup(stop) ? EventKind::Pickup : EventKind::Deliver, job.id, start.value,
                (start + formulation.visitAt(stop).service).value};
    // A delay is bought at the price of the step that it lies in, the lowest at which the customer chooses it.
    Duration stepBegins = job.delivery.window.latest;
    for (const FlexStep& step : job.flexSteps) {
        if (event.kind == EventKind::Deliver && start > stepBegins + timeRounding) {
            event.offeredRate = hourly(step.price);
        }
        stepBegins = job.delivery.window.latest + step.upTo;
    }
    return event;
}

std::string terminalId(const Scenario& scenario, const Driver& driver, int place) {
    return scenario.places[place].isDepot ? scenario.places[place].key : driver.id;
}

Trip directTrip(const Formulation& formulation, const search::Tour& tour, const Timetable& times) {
    const Driver& driver = formulation.driverOf(tour.type);
    const auto terminal = [&](EventKind kind, int place, Duration time) {
        return Event{kind, terminalId(formulation.scenario(), driver, place), time.value, time.value};
    };
    Trip trip{{terminal(EventKind::Start, driver.startPlace, times.leaves)}, tariffCost(formulation, tour)};
    for (size_t index = 0; index < tour.stops.size(); ++index) {
        trip.events.push_back(serviceEvent(formulation, tour.stops[index], times.starts[index]));
        trip.cost += costAt(formulation.delayCostAt(tour.stops[index]), times.starts[index]);
    }
    if (driver.endPlace) {
        trip.events.push_back(terminal(EventKind::End, *driver.endPlace, times.ends));
    }
    return trip;
}

Plan buildPlan(const Formulation& formulation, const search::Assignment& assignment,
               const std::function<Trip(const search::Tour&)>& tripFor) {
    const Scenario& scenario = formulation.scenario();
    Plan plan{.model = std::string(wordFor(scenario.settings.model)), .status = Status::Feasible};
    Cost objective;
    std::vector<bool> served(scenario.listedJobs().size());
    std::vector<TimedTour> tours;
    for (const search::Tour& tour : assignment.tours) {
        Trip trip = tour.stops.empty() ? Trip() : tripFor(tour);
        if (trip.events.empty()) {
            continue;
        }
        objective += trip.cost;
        tours.push_back(
            {&tour, std::move(trip), formulation.instance().types[tour.type].day, bearingOf(formulation, tour)});
        for (const int stop : tour.stops) {
            served[scenario.rowOf(formulation.jobIndexAt(stop))] = true;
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
        plan.unserved.push_back({.id = job.id, .day = scenario.fixedDayOf(job), .outcome = outcome});
    }
    plan.objective = objective.value;
    return plan;
}

} // namespace routewright::solver
