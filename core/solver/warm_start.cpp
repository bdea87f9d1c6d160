#include "solver/warm_start.h"

#include "domain/scenario_index.h"

namespace routewright::solver {
namespace {

using search::none;

/// The checker allows a little more rounding than the formulation, which may thus lack a task.
void readStops(const Formulation& formulation, const ScenarioIndex& ids, const Route& route, search::Tour& tour) {
    bool hasReloaded = false;
    for (const Event& event : route.events) {
        hasReloaded = hasReloaded || (event.kind == EventKind::Reload && !tour.stops.empty());
        const bool isStop = event.kind == EventKind::Pickup || event.kind == EventKind::Deliver;
        const int task = isStop ? formulation.taskOfJob(ids.job(event.at, route.day).value_or(none)) : none;
        if (task != none && formulation.instance().allows(tour.type, task)) {
            tour.reloads.insert(tour.reloads.end(), std::exchange(hasReloaded, false) ? 1 : 0,
                                static_cast<int>(tour.stops.size()));
            const search::Task& details = formulation.instance().tasks[task];
            tour.stops.push_back(event.kind == EventKind::Pickup ? details.pickup : details.delivery);
        }
    }
}

} // namespace

std::optional<search::Assignment> startFrom(const Formulation& formulation, const Plan* plan,
                                            const std::function<int(int, int)>& driverOf) {
    if (plan == nullptr) {
        return std::nullopt;
    }
    const ScenarioIndex ids(formulation.scenario());
    search::Assignment start;
    for (const Route& route : plan->routes) {
        const int row = ids.driver(route.driver).value_or(0);
        search::Tour tour{.type = formulation.typeOf(row, route.unit, ids.day(route.day).value_or(0)),
                          .driver = driverOf ? driverOf(row, route.unit) : none};
        if (tour.type != none && (!driverOf || tour.driver != none)) {
            readStops(formulation, ids, route, tour);
        }
        if (!tour.stops.empty()) {
            start.tours.push_back(std::move(tour));
        }
    }
    return start;
}

} // namespace routewright::solver
