#pragma once

#include "rules/time/search.h"

#include <span>
#include <vector>

namespace routewright::solver {

struct Timetable {
    Duration leaves;
    std::vector<Duration> starts; ///< Of each stop's service.
    Duration ends;
};

/// Gives a route its times. Waiting costs nothing and a delay only gets dearer with time, so the departure is the one
/// choice: from there on, each service starts as soon as it can. Its stops may include a loading.
class PlainScheduler {
public:
    explicit PlainScheduler(const Formulation& formulation) : formulation_(&formulation), rule_(formulation) {}

    /// The least cost of lateness and discounts.
    [[nodiscard]] Cost delayCost(int type, std::span<const int> stops) const;

    [[nodiscard]] bool isLimiting() const { return rule_.isLimiting(); }
    [[nodiscard]] bool keepsTimeRule(int type, std::span<const int> stops) const;

    /// Among the cheapest timetables, the earliest with the least waiting. The route must keep the time rule.
    [[nodiscard]] Timetable timetable(int type, std::span<const int> stops) const;

private:
    template <class ProfileAt>
    [[nodiscard]] TimeProfile profileOf(int type, std::span<const int> stops, ProfileAt profileAt) const;

    /// Calls `onStart` with each stop and the start of its service, and returns the route's end.
    template <class OnStart>
    Duration drive(int type, std::span<const int> stops, Duration leaves, OnStart onStart) const;

    [[nodiscard]] Duration earliestDeparture(int type, std::span<const int> stops) const;

    const Formulation* formulation_;
    TimeRule rule_;
};

} // namespace routewright::solver
