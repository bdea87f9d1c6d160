#include "solver/warm_start.h"

#include "domain/scenario_index.h"

namespace routewright::solver {
namespace {

using search::none;

/// The checker allows a little more rounding than the formulation, which may thus lack a task.
std::vector<int> callsOf(const Formulation& formulation, const ScenarioIndex& ids, const Route& route, int type) {
    std::vector<int> calls;
    for (const Event& event : route.events) {
        const bool isStop = event.kind == EventKind::Pickup || event.kind == EventKind::Deliver;
        const int task = isStop ? formulation.taskOfJob(ids.job(event.at, route.day).value_or(none)) : none;
        if (event.kind == EventKind::Reload) {
            calls.push_back(search::reloadStop);
        } else if (task != none && formulation.instance().allows(type, task)) {
            const search::Task& details = formulation.instance().tasks[task];
            calls.push_back(event.kind == EventKind::Pickup ? details.pickup : details.delivery);
        }
    }
    return calls;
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
        const int type = formulation.typeOf(row, route.unit, ids.day(route.day).value_or(0));
        const int driver = driverOf ? driverOf(row, route.unit) : none;
        if (type == none || (driverOf && driver == none)) {
            continue;
        }
        if (search::Tour tour = search::Tour::ofCalls(type, callsOf(formulation, ids, route, type));
            !tour.stops.empty()) {
            tour.driver = driver;
            start.tours.push_back(std::move(tour));
        }
    }
    return start;
}

} // namespace routewright::solver
