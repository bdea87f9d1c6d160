#pragma once

#include "domain/scenario.h"
#include "routewright/plan.h"

#include <QString>

#include <functional>
#include <optional>
#include <span>

/// A reference by brute force, for a handful of jobs on whole minutes. It shares nothing with the solver.
namespace routewright::testing {

struct Call {
    int job = 0;
    bool isPickup = false;

    friend bool operator==(Call, Call) = default;
};

/// Of starting so long after the window; unlimited if that may not be.
[[nodiscard]] Cost delayCost(const Settings& settings, const Job& job, Call call, Duration delay);

struct Trip {
    double cost = 0;
    double waiting = 0;
};

/// The cheapest way to drive these calls, and of those the one with least waiting, trying every departure minute. An
/// occasional driver tries every depot between any two calls, and none.
[[nodiscard]] std::optional<Trip> bestTrip(const Scenario& scenario, const Driver& driver, std::span<const Call> calls);

struct Optimum {
    int unserved = 0;
    double objective = 0;

    friend auto operator<=>(const Optimum&, const Optimum&) = default;
};

[[nodiscard]] Optimum valueOf(const Plan& plan);

/// With the priorities of the jobs left over.
[[nodiscard]] Optimum valueOf(const Scenario& scenario, const Plan& plan);

/// Empty if the two agree.
[[nodiscard]] QString faultOf(const char* method, int seed, std::optional<Optimum> found, const Optimum& optimum);

/// With each day alone. Batteries and layovers need a shift that ends.
[[nodiscard]] Optimum exhaustiveOptimum(const Scenario& scenario);

/// The same minute by minute, which also knows windows, setups, releases, reloads, breaks and pay.
[[nodiscard]] Optimum optimumByTicks(const Scenario& scenario);

/// Over every choice of a route by direct legs for each driver and day. The checker judges each plan.
[[nodiscard]] Optimum exhaustiveWeek(const Scenario& scenario);

/// The whole cost of a route that keeps its loads; none if it cannot be driven.
using TripCost = std::function<std::optional<double>(const Driver& driver, std::span<const Call> calls)>;

[[nodiscard]] Optimum exhaustiveOptimum(const Scenario& scenario, const TripCost& tripCost);

} // namespace routewright::testing
