#pragma once

#include "domain/scenario.h"
#include "routewright/plan.h"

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

/// The scenario with only that wave's orders, and those returns.
[[nodiscard]] TableSet tablesOfWave(const Scenario& scenario, const LiveWave& wave, const Returns& returns);

} // namespace routewright::dispatch
