#include "check/crowding.h"

#include "check/obstacles.h"
#include "domain/headings.h"
#include "domain/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace routewright {

Crowding::Crowding(const Scenario& scenario, const Plan& plan, const Audit& audit)
    : scenario_(&scenario),
      plan_(&plan),
      audit_(&audit),
      routesByDay_(scenario.days.size()),
      takenByDay_(scenario.days.size(), std::vector<int>(scenario.drivers.size())) {
    for (const Feature* feature : features()) {
        if (feature->checks != nullptr && feature->checks->lacks != nullptr && feature->isIn(scenario)) {
            limits_.push_back(feature);
        }
    }
    std::set<std::array<int, 3>> taken;
    for (int index = 0; index < std::ssize(audit.routes); ++index) {
        const RouteFigures& route = audit.routes[index];
        routesByDay_[route.day].push_back({index, cargoOf(route, false), cargoOf(route, true)});
        effortByDay_[route.day] += 1 + (4 * limits_.size() * route.events.size());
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

Crowding::Cargo Crowding::cargoOf(const RouteFigures& route, bool isVolume) const {
    if (scenario_->settings.loadRule == LoadRule::Total) {
        const Load all = isVolume ? route.peakVolume : route.peakLoad;
        return {all, all, all};
    }
    const auto onBoard = isVolume ? &EventFigures::volume : &EventFigures::load;
    const auto loading =
        std::ranges::find_if(route.events, [](const EventFigures& event) { return event.depot.has_value(); });
    const Load least = std::ranges::min(route.events | std::views::transform(onBoard));
    return {loading == route.events.end() ? least : *loading.*onBoard, least, route.events.back().*onBoard};
}

/// The least extra capacity with which the route could take the job on, wherever it fits best.
Load Crowding::roomLacking(const Cargo& cargo, Load limit, const Job& job, bool isVolume) const {
    const Load carried = (job.pickup ? cargo.least : cargo.onLoading) + (isVolume ? job.volume : job.demand);
    const Load collected = isVolume ? Load() : job.collect;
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
        Load weight = Load::unlimited();
        Load volume;
        int route = 0;
        std::vector<std::string> others;

        [[nodiscard]] auto rank() const { return std::pair(weight + volume, others.size()); }
    } least;
    bool isAnyElsewhere = false;
    for (const auto& [index, weight, volume] : routesByDay_[job.day]) {
        const RouteFigures& route = audit_->routes[index];
        const Driver& driver = scenario_->drivers[route.driver];
        const bool hasGoods = job.pickup || !route.depot || job.isStockedAt(*route.depot);
        isAnyElsewhere = isAnyElsewhere || (able[route.driver] && !hasGoods);
        if (able[route.driver] && hasGoods) {
            const Shortage own{roomLacking(weight, driver.capacity, job, false),
                               roomLacking(volume, driver.volumeCapacity, job, true), index, lacksOf(route, job)};
            least = own.rank() < least.rank() ? own : least;
        }
    }
    if (!least.weight.isLimited()) {
        return isAnyElsewhere ? "Crowded out: every driver who could do it loads at a depot without the goods."
                              : "Crowded out: every driver who could do it is locked to other jobs.";
    }
    std::vector<std::string> lacks;
    for (const auto& [amount, column] : {std::pair{least.weight, "capacity"}, {least.volume, "volume_capacity"}}) {
        if (amount > Load(1e-9)) {
            lacks.push_back(
                fmt::format("{} more {}", roundedUpText(amount.value),
                            headingOf(TableKind::Drivers, scenario_->tables.find(TableKind::Drivers), column)));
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
