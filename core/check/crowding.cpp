#include "check/crowding.h"

#include "check/obstacles.h"
#include "domain/load_columns.h"
#include "domain/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace routewright {

Crowding::Crowding(const Scenario& scenario, const Plan& plan, const Audit& audit)
    : scenario_(&scenario),
      plan_(&plan),
      audit_(&audit),
      tripsByDay_(scenario.days.size()),
      takenByDay_(scenario.days.size(), std::vector<int>(scenario.drivers.size())) {
    for (const Feature* feature : features()) {
        if (feature->checks != nullptr && feature->checks->lacks != nullptr && feature->isIn(scenario)) {
            limits_.push_back(feature);
        }
    }
    std::set<std::array<int, 3>> taken;
    for (int index = 0; index < std::ssize(audit.routes); ++index) {
        const RouteFigures& route = audit.routes[index];
        for (const TripFigures& trip : route.trips) {
            TripCargo& own = tripsByDay_[route.day].emplace_back(index);
            for (int kind = 0; kind < scenario.loadKindCount(); ++kind) {
                own.cargo.push_back(cargoOf(route, trip, kind));
            }
            effortByDay_[route.day] += 1 + (4 * limits_.size() * route.events.size());
        }
        taken.insert({route.day, route.driver, plan.routes[index].unit});
    }
    for (const Job& job : scenario.jobs) {
        if (job.pin && job.pin->closesRoute && scenario.drivers[job.pin->driver].isPresent(job.pin->unit)) {
            taken.insert({job.day, job.pin->driver, job.pin->unit});
        }
    }
    for (const auto [day, row, unit] : taken) {
        ++takenByDay_[day][row];
    }
}

bool Crowding::hasIdleDriver(int row, int day) const {
    return takenByDay_[day][row] < scenario_->drivers[row].presentCount();
}

Crowding::Cargo Crowding::cargoOf(const RouteFigures& route, const TripFigures& trip, int kind) const {
    if (scenario_->settings.loadRule == LoadRule::Total) {
        const Load all = trip.peakLoads[kind];
        return {all, all, all};
    }
    const auto onBoard = [&](int event) { return route.events[event].loads[kind]; };
    const Load least =
        std::ranges::min(std::views::iota(trip.firstEvent, trip.endEvent) | std::views::transform(onBoard));
    return {route.depot ? onBoard(trip.loadingEvent) : least, least, onBoard(trip.endEvent - 1)};
}

/// The least extra capacity with which the trip could take the job on, wherever it fits best.
Load Crowding::roomLacking(const Cargo& cargo, Load limit, const Job& job, int kind) const {
    const Load carried = (job.pickup ? cargo.least : cargo.onLoading) + job.demandOf(kind);
    const Load collected = job.collectOf(kind);
    const bool countsAtOnce = scenario_->settings.loadRule == LoadRule::Total;
    return positivePart((countsAtOnce ? carried + collected : max(carried, cargo.atEnd + collected)) - limit);
}

std::vector<std::string> Crowding::lacksOf(const RouteFigures& route, const Job& job) const {
    std::vector<std::string> lacks;
    for (const Feature* limit : limits_) {
        lacks.push_back(limit->checks->lacks(*scenario_, route, job));
    }
    std::erase(lacks, "");
    return lacks;
}

std::string Crowding::reasonFor(const Job& job, const std::vector<bool>& able) const {
    struct Shortage {
        Load inAll = Load::unlimited();
        std::vector<Load> loads;
        int route = 0;
        std::vector<std::string> others;

        [[nodiscard]] auto rank() const { return std::pair(inAll, others.size()); }
    } least;
    bool isAnyElsewhere = false;
    for (const auto& [index, cargo] : tripsByDay_[job.day]) {
        const RouteFigures& route = audit_->routes[index];
        const Driver& driver = scenario_->drivers[route.driver];
        const bool hasGoods = job.pickup || !route.depot || job.isStockedAt(*route.depot);
        isAnyElsewhere = isAnyElsewhere || (able[route.driver] && !hasGoods);
        if (able[route.driver] && hasGoods) {
            Shortage own{.inAll = Load(), .route = index, .others = lacksOf(route, job)};
            // With a trip to spare, it is not room that the vehicle lacks.
            for (int kind = 0; kind < std::ssize(cargo) && std::ssize(route.trips) >= driver.maxTrips; ++kind) {
                own.inAll += own.loads.emplace_back(roomLacking(cargo[kind], driver.capacityOf(kind), job, kind));
            }
            least = own.rank() < least.rank() ? own : least;
        }
    }
    if (!least.inAll.isLimited()) {
        return isAnyElsewhere ? "Crowded out: every driver who could do it loads at a depot without the goods."
                              : "Crowded out: every driver who could do it is locked to other jobs.";
    }
    std::vector<std::string> lacks;
    for (int kind = 0; kind < std::ssize(least.loads); ++kind) {
        if (least.loads[kind] > Load(1e-9)) {
            lacks.push_back(
                fmt::format("{} more {}", roundedUpText(least.loads[kind].value), capacityHeadingOf(*scenario_, kind)));
        }
    }
    std::ranges::move(least.others, std::back_inserter(lacks));
    if (lacks.empty()) {
        return "Crowded out: every driver who could do it has a route, and no place was found in them that keeps their "
               "timetables and other limits.";
    }
    const Driver& driver = scenario_->drivers[audit_->routes[least.route].driver];
    return fmt::format("Crowded out: every vehicle that could take it is full. The nearest, {}, needs {}.",
                       inQuotes(driverLabel(driver, plan_->routes[least.route].unit)), joined(lacks, " and "));
}

} // namespace routewright
