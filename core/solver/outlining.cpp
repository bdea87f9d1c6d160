#include "solver/outlining.h"

#include "rules/load/search.h"

#include <algorithm>

namespace routewright::solver {

using search::Outline;

std::shared_ptr<const Outline> outlineOf(const Formulation& formulation, bool hasTimes) {
    const search::Instance& instance = formulation.instance();
    const Scenario& scenario = formulation.scenario();
    const auto hasOwnLegs = [&](const search::VehicleType& type) { return type.legs != instance.typicalLegs; };
    if (instance.tasks.empty() || std::ranges::any_of(instance.types, hasOwnLegs) ||
        std::ranges::any_of(instance.tasks, &search::Task::isPair) || scenario.settings.waiting == Waiting::Forbidden ||
        !RoughLegs::canHold(scenario)) {
        return nullptr;
    }
    std::vector<Outline::StopTerms> stops;
    for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
        stops.push_back({loadProfileAt(formulation, stop, weightKind).fromDepot, formulation.hardWindowAt(stop)});
    }
    std::vector<Outline::VehicleTerms> vehicles;
    for (int type = 0; type < std::ssize(instance.types); ++type) {
        const Driver& driver = formulation.driverOf(type);
        vehicles.push_back(
            {driver.capacity, formulation.departureWindow(type), formulation.latestEnd(type), driver.maxDuration});
    }
    return std::make_shared<Outline>(instance, RoughLegs(scenario, formulation.typicalLegs()), stops, vehicles,
                                     hasTimes);
}

} // namespace routewright::solver
