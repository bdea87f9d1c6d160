#include "solver/scheduling/truck.h"

#include "solver/scheduling/path_finder.h"
#include "solver/usable_rechargers.h"
#include "travel/travel.h"

#include <ranges>

namespace routewright::scheduling {
namespace {

std::vector<Distance> distancesToRecharger(const Formulation& formulation, std::span<const Recharger> rechargers) {
    std::vector<Distance> distances;
    for (int call = 0; call < formulation.callCount(); ++call) {
        Distance& nearest = distances.emplace_back(Distance::unlimited());
        for (const Recharger& recharger : rechargers) {
            nearest =
                min(nearest, formulation.typicalLegs()(formulation.visitAt(call).place, recharger.place).distance);
        }
    }
    return distances;
}

Energy reserveAt(const Formulation& formulation, const Truck& truck, int place, Distance toRecharger) {
    if (!truck.battery.isLimited() || !detoursNeverPay(formulation.scenario())) {
        return {};
    }
    return truck.consumption * min(toRecharger, formulation.typicalLegs()(place, truck.end.place).distance);
}

/// Rechargers of unlike power trade cost against time at every call, so on a long way the choices run into thousands.
/// The trucks with the least and the most range stand for all.
double pathToleranceOf(const Scenario& scenario, std::span<const Truck> trucks) {
    auto electric = trucks | std::views::filter([](const Truck& truck) { return !truck.rechargers.empty(); });
    if (electric.empty()) {
        return 0;
    }
    const auto [least, most] = std::ranges::minmax_element(
        electric, {}, [](const Truck& truck) { return truck.battery.value / std::max(truck.consumption.value, 1e-9); });
    for (const double tolerance : {0.0, 0.03, 0.15}) {
        const auto hasFew = [&](Truck truck) {
            truck.pathTolerance = tolerance;
            return hasFewPaths(scenario, truck);
        };
        if (hasFew(*least) && (least == most || hasFew(*most))) {
            return tolerance;
        }
    }
    return 1;
}

} // namespace

Truck::Truck(const Formulation& formulation, int type, std::span<const Recharger> usable,
             std::span<const Distance> toRecharger) {
    const Settings& settings = formulation.scenario().settings;
    const search::Instance& instance = formulation.instance();
    const Driver& driver = formulation.driverOf(type);
    // Finite, since it is multiplied by the number of layovers, but beyond any route.
    maxWork = min(settings.maxWork, Duration(1e9));
    mostLayovers = settings.allowsLayovers() ? std::numeric_limits<int>::max() : 0;
    minLayover = formulation.scenario().shortestLayoverOf(driver);
    maxLayover = formulation.scenario().longestLayoverOf(driver);
    mayWait = settings.waiting == Waiting::Allowed;
    maxDuration = driver.maxDuration;
    mobility = driver.mobility;
    tariff = driver.tariff;
    layoverCost = driver.layoverCost();
    if (driver.isElectric()) {
        battery = driver.battery;
        consumption = driver.consumption;
        rechargers.assign(usable.begin(), usable.end());
    }
    start = {.place = instance.types[type].startPlace, .window = formulation.departureWindow(type)};
    end = {.place = instance.types[type].endPlace, .window = {.latest = formulation.latestEnd(type)}};
    countsWork = settings.maxWork < min(maxDuration, end.window.latest - start.window.earliest);

    lastOpening = start.window.earliest;
    for (int call = 0; call < formulation.callCount(); ++call) {
        const Visit& visit = formulation.visitAt(call);
        const TimeWindow window = formulation.hardWindowAt(call);
        const std::span<const solver::Ramp> delayCost = formulation.delayCostAt(call);
        nodes.emplace_back(visit.place, window, delayCost.empty() ? never : delayCost.front().after, visit.service,
                           asWork(visit.service), reserveAt(formulation, *this, visit.place, toRecharger[call]), call,
                           delayCost);
        if (formulation.isLoading(call) ? driver.isOccasional() : instance.allows(type, instance.stops[call].task)) {
            lastOpening = max(lastOpening, window.earliest);
            pricesDelays = pricesDelays || !delayCost.empty();
        }
    }
    mindsWaiting = lastOpening > start.window.earliest && (!mayWait || countsWork);
    relaxRulesOfTheShift(settings, driver);
}

void Truck::relaxRulesOfTheShift(const Settings& settings, const Driver& driver) {
    if (settings.charging == Charging::Partial) {
        constexpr Rate<Energy, Duration> instantly{1e12};
        std::ranges::for_each(rechargers, [&](Recharger& recharger) { recharger.power = instantly; });
    }
    // The trade of lateness against layovers takes waiting for work.
    if (driver.hasLegalHours() && !pricesDelays) {
        maxWork = legalHoursOf(driver.hoursRule).stintDriving;
        countsWork = true;
        std::ranges::for_each(nodes, [](Node& node) { node.work = {}; });
        mindsWaiting = false;
    }
}

std::vector<Node> Truck::nodesOf(std::span<const int> stops) const {
    std::vector<Node> route(stops.size() + 2, start);
    std::ranges::transform(stops, route.begin() + 1, [&](int stop) { return nodes[stop]; });
    route.back() = end;
    return route;
}

Trucks::Trucks(const Formulation& formulation, const Filters& filterOf)
    : formulation_(&formulation), reaches_(std::make_shared<ReachStore>()) {
    const std::vector<Recharger> usable = solver::usableRechargers(formulation);
    const std::vector<Distance> toRecharger = distancesToRecharger(formulation, usable);
    for (int type = 0; type < std::ssize(formulation.instance().types); ++type) {
        trucks_.emplace_back(formulation, type, usable, toRecharger).accepts = filterOf ? filterOf(type) : nullptr;
    }
    const double tolerance = pathToleranceOf(formulation.scenario(), trucks_);
    for (Truck& truck : trucks_) {
        truck.pathTolerance = tolerance;
    }
}

size_t Trucks::rechargersLeftOut() const {
    const auto electric = std::ranges::find_if(trucks_, [](const Truck& truck) { return truck.battery.isLimited(); });
    return electric == trucks_.end() ? 0 : formulation_->scenario().rechargers.size() - electric->rechargers.size();
}

} // namespace routewright::scheduling
