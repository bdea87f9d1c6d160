#pragma once

#include "domain/scenario.h"
#include "routewright/plan.h"

#include <set>

/// Deciding one wave as it comes. The wave becomes a scenario of its own, and is solved and checked like any other.
namespace routewright::dispatch {

struct LiveWave {
    int day = 0;
    int number = 0;
    int orders = 0;
};

/// For each row of drivers, when its first units are back at the depot.
using Returns = std::vector<std::vector<Duration>>;

/// Those with orders, by day and time.
[[nodiscard]] std::vector<LiveWave> liveWavesOf(const Scenario& scenario);

/// As the drivers' `back_at` has them.
[[nodiscard]] Returns returnsOf(const Scenario& scenario);

/// Once the plan's trips have left.
[[nodiscard]] Returns returnsAfter(const Scenario& scenario, const Plan& plan);

/// A cell of `back_at`. Times are rounded up to the second.
[[nodiscard]] std::string returnsText(std::span<const Duration> times);

/// True if the order could be waiting at the depot for that wave, from an earlier one.
[[nodiscard]] bool mayWaitFor(const Scenario& scenario, const Job& job, const LiveWave& wave);

/// The scenario with those returns, and only that wave's orders and the `waiting` ones of earlier waves. For these, the
/// depot opens with the wave, as the earlier ones have left.
[[nodiscard]] TableSet tablesOfWave(const Scenario& scenario, const LiveWave& wave, const Returns& returns,
                                    const std::set<std::string>& waiting = {});

/// Without the trips that leave after that wave, which the orders still to come may change. Their orders are listed as
/// postponed.
[[nodiscard]] Plan upToWave(const Scenario& scenario, Plan plan, int number);

/// The ids that upToWave() has listed as postponed.
[[nodiscard]] std::set<std::string> postponedIn(const Plan& plan);

} // namespace routewright::dispatch
