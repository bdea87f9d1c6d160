#pragma once

#include "domain/scenario.h"
#include "routewright/plan.h"

#include <map>

namespace routewright::solver {

/// The stays at rechargers of the routes that a plan has so far.
class PlugBookings {
public:
    /// It must outlive them.
    explicit PlugBookings(const Scenario& scenario) : scenario_(&scenario) {}

    /// When the recharger has a plug to spare, on that day's clock. They rise.
    [[nodiscard]] std::vector<TimeWindow> freeTimes(const Recharger& recharger, int day) const;
    [[nodiscard]] bool haveRoomFor(std::span<const Event> events, int day) const;
    void book(std::span<const Event> events, int day);

private:
    const Scenario* scenario_;
    std::map<std::string, std::map<Duration, int>, std::less<>> changes_; ///< In the vehicles, by id and time.
};

} // namespace routewright::solver
