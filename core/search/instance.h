#pragma once

#include "domain/deadline.h"
#include "domain/scenario.h"
#include "search/insertion_order.h"
#include "travel/leg_table.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <ranges>
#include <span>
#include <vector>

namespace routewright::search {

inline constexpr int none = -1;
/// Among a route's stops: a call at its start, between two trips. It belongs to no task.
inline constexpr int reloadStop = -2;

/// What required tasks weigh if they are left out.
using Urgency = std::int64_t;

/// What a tariff charges for. It adds up along a route, so any stretch's is a difference of two running totals.
struct Usage {
    Distance distance;
    Duration work; ///< Driving and service.
    int deliveries = 0;
    int openPairs = 0; ///< Pickups less their deliveries.

    friend Usage operator+(const Usage& a, const Usage& b) {
        return {a.distance + b.distance, a.work + b.work, a.deliveries + b.deliveries, a.openPairs + b.openPairs};
    }
    friend Usage operator-(const Usage& a, const Usage& b) {
        return {a.distance - b.distance, a.work - b.work, a.deliveries - b.deliveries, a.openPairs - b.openPairs};
    }
    friend Usage operator+(const Usage& a, Leg leg) {
        return {a.distance + leg.distance, a.work + leg.duration, a.deliveries, a.openPairs};
    }
};

/// Without the fixed cost.
inline Cost variableCost(const Tariff& tariff, const Usage& usage) {
    return tariff.perDistance * usage.distance + tariff.perMinute * usage.work + tariff.perStop * usage.deliveries;
}

inline Cost travelCost(const Tariff& tariff, Leg leg) {
    return tariff.perDistance * leg.distance + tariff.perMinute * leg.duration;
}

struct Stop {
    int place = 0;
    int task = 0;
    Usage usage;
    std::vector<int> neighbours; ///< Stops of the same day, nearest first.
    std::uint32_t hilbertIndex = 0;
};

/// One stop, or a pickup and a delivery that share a route in that order.
struct Task {
    int pickup = none;
    int delivery = 0;
    int day = 0;
    bool required = true;    ///< Leaving it out is worse than any cost.
    Cost omissionCost;       ///< What leaving it out adds to the objective.
    std::vector<int> types;  ///< The vehicle types that may serve it; never empty.
    Urgency urgency = 1;     ///< One more than a multiple of Instance::urgencyStep.
    int alternatives = none; ///< Set if it is served only as part of an option.

    // These only order insertions.
    double size = 0;
    Distance remoteness;
    TimeWindow window;

    [[nodiscard]] Urgency weightIfMissing() const { return required ? urgency : 0; }
    [[nodiscard]] bool isPair() const { return pickup != none; }
    [[nodiscard]] auto stops() const { return std::array{pickup, delivery} | std::views::drop(isPair() ? 0 : 1); }
};

/// Tasks of which those of one option are served, or none. The first then counts as left out, for them all.
struct Alternatives {
    /// A bit for each of the tasks.
    using Option = std::uint64_t;

    std::vector<int> tasks;      ///< By rising day.
    std::vector<Option> options; ///< Rising.
};

/// Alike vehicles on one day.
struct VehicleType {
    int count = 0;
    int day = 0;
    int startPlace = 0;
    int endPlace = 0;
    const LegTable* legs = nullptr;
    Tariff tariff;
    int mostReloads = 0;
};

/// What the engine knows about a problem, whatever its rules: who may serve what, where, and at what tariff.
/// The rules come separately, as a Rules type.
struct Instance {
    const LegTable* typicalLegs = nullptr; ///< For what is near. A route has those of its type.
    std::vector<Stop> stops;
    std::vector<Task> tasks;
    std::vector<VehicleType> types;
    std::vector<Alternatives> alternatives; ///< Only for workers whose routes are linked.

    bool hasNarrowWindows = false; ///< They all but fix the order of the stops, so routes are often crossed.
    int fewestRoutes = 1;          ///< No complete plan has fewer.

    Urgency urgencyStep = std::numeric_limits<Urgency>::max(); ///< More than there are tasks.

    // Filled in by completeInstance().
    std::vector<std::uint8_t> allowed;
    std::vector<std::vector<int>> typesByDay;
    InsertionOrder insertionOrder;

    [[nodiscard]] bool allows(int type, int task) const { return allowed[(task * types.size()) + type] != 0; }
    /// Any type may take a reload.
    [[nodiscard]] bool allowsCalls(int type, const std::ranges::range auto& calls) const {
        return std::ranges::all_of(calls,
                                   [&](int call) { return call == reloadStop || allows(type, stops[call].task); });
    }
    /// How many tasks weigh so much.
    [[nodiscard]] int countOf(Urgency missing) const { return static_cast<int>(missing % urgencyStep); }
    [[nodiscard]] const Task& taskOf(int stop) const { return tasks[stops[stop].task]; }
    /// The one that stands for it among those that are left out.
    [[nodiscard]] int leaderOf(int task) const {
        return tasks[task].alternatives == none ? task : alternatives[tasks[task].alternatives].tasks.front();
    }
};

/// Derives the neighbours and look-up tables from the stops, tasks and types. Short of time, the neighbours are rough.
void completeInstance(Instance& instance, const Scenario& scenario, const Deadline& deadline);

/// True if there is a choice of vehicle even once the day and the depot are chosen.
[[nodiscard]] bool hasSeveralTypesAtADepot(const Instance& instance);

/// Of a stop in a thread's solution.
struct Location {
    int slot = none; ///< Of the route; none if the stop is on no route.
    int index = 0;
};

/// A narrower window for one stop, by which a route gets another itinerary than the cheapest.
struct Confinement {
    int stop = none;
    TimeWindow window;
};

/// One vehicle's stops, in order.
struct Tour {
    int type = 0;
    std::vector<int> stops;
    Cost cost;
    int driver = none; ///< Set by a model in which it matters which of the alike drivers it is.
    /// The indices of the stops before which the search reloads. An evaluator may find a better choice.
    std::vector<int> reloads;
    /// Where the other days call for one.
    std::vector<Confinement> confinements;

    [[nodiscard]] Confinement confinement() const {
        return confinements.empty() ? Confinement() : confinements.front();
    }

    /// The reverse of calls(), without the reloads that would leave a trip empty.
    [[nodiscard]] static Tour ofCalls(int type, std::span<const int> calls);

    /// With a reloadStop for each reload.
    [[nodiscard]] std::vector<int> calls() const {
        std::vector<int> all = stops;
        for (const int index : reloads | std::views::reverse) {
            all.insert(all.begin() + index, reloadStop);
        }
        return all;
    }
};

/// Fewer missing tasks come first, then cost.
struct Score {
    Urgency missing = 0; ///< Required tasks on no route, each by its urgency.
    Cost cost;           ///< Of the routes and the omissions.

    /// Ignores differences that are only rounding.
    [[nodiscard]] bool beats(const Score& other) const {
        return missing != other.missing ? missing < other.missing : cost * (1 + 1e-10) + Cost(1e-9) < other.cost;
    }
};

/// A solution as threads and models exchange it. Some tours may be empty.
struct Assignment {
    std::vector<Tour> tours;
    Score score{.missing = std::numeric_limits<Urgency>::max()};

    /// False for a default one, which every solution beats.
    [[nodiscard]] bool isFound() const { return score.missing < std::numeric_limits<Urgency>::max(); }

    [[nodiscard]] int routeCount() const {
        return static_cast<int>(std::ranges::count_if(tours, [](const Tour& tour) { return !tour.stops.empty(); }));
    }
};

} // namespace routewright::search
