#pragma once

#include "exact/matrix.h"

#include <algorithm>
#include <compare>
#include <limits>
#include <span>
#include <vector>

/// One wave's routing problem, in minutes from its departure. It knows nothing of scenarios, days or later orders.
namespace routewright::dispatch {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// By which a sum of minutes or loads may pass its limit.
inline constexpr double rounding = 1e-7;

/// The most later waves that anything looks ahead to.
inline constexpr int horizon = 96;

/// Riders with the same limits.
struct Squad {
    int count = 0;
    double capacity = infinity;
    double longestTrip = infinity;
    double tripWeight = 0; ///< The cost of a minute of the round trip.
    bool isOwn = true;
    std::vector<bool> barred; ///< By order, where pins keep any from the squad.

    [[nodiscard]] bool takes(int order) const { return barred.empty() || !barred[order]; }
    [[nodiscard]] bool takesAll(std::span<const int> orders) const {
        return barred.empty() || std::ranges::none_of(orders, [this](int order) { return barred[order]; });
    }
};

struct Trip {
    int squad = 0;
    std::vector<int> stops;
};

/// The orders on none of the trips are left over.
using Decision = std::vector<Trip>;

struct TripFigures {
    double waiting = 0; ///< The sum of the arrivals.
    double lastArrival = 0;
    double duration = 0;
    double load = 0;
};

struct Score {
    int missing = 0; ///< Orders left over, each by its urgency.
    double cost = 0;

    friend auto operator<=>(const Score&, const Score&) = default;
};

struct Wave {
    /// Between the orders and, last, the depot: the service at the one and the ride to the other. Infinite for no road.
    exact::Matrix<double> steps;
    std::vector<double> demands;
    double longestDelivery = infinity;
    double interval = 15;  ///< To the next wave.
    double waitWeight = 1; ///< The cost of a minute that one order is on its way.
    std::vector<Squad> squads;
    int mostRiders = std::numeric_limits<int>::max(); ///< Of all own squads together.
    std::vector<int> urgencies;                       ///< By order; empty if each is 1.

    [[nodiscard]] int orderCount() const { return static_cast<int>(demands.size()); }
    [[nodiscard]] int depot() const { return orderCount(); }

    [[nodiscard]] int urgencyOf(int order) const { return urgencies.empty() ? 1 : urgencies[order]; }
    [[nodiscard]] int urgencyOf(std::span<const int> orders) const;
    [[nodiscard]] int urgencyOfAll() const;
    /// That can be sent, and have an order to take.
    [[nodiscard]] int riderCount() const;

    [[nodiscard]] TripFigures figuresOf(std::span<const int> stops) const;

    [[nodiscard]] bool allows(const Squad& squad, const TripFigures& trip) const {
        return trip.duration < infinity && trip.duration <= squad.longestTrip + rounding &&
               trip.lastArrival <= longestDelivery + rounding && trip.load <= squad.capacity + rounding;
    }
    [[nodiscard]] double costOf(const Squad& squad, const TripFigures& trip) const {
        return (waitWeight * trip.waiting) + (squad.tripWeight * trip.duration);
    }
    [[nodiscard]] Score scoreOf(const Decision& decision) const;

    /// For which a rider on so long a trip is not back, up to the horizon.
    [[nodiscard]] int wavesMissed(double duration) const {
        const double waves = (duration - rounding) / interval;
        return waves < horizon ? static_cast<int>(waves > 0 ? waves : 0) : horizon;
    }

    /// No trip lasts longer, whoever rides it.
    [[nodiscard]] double longestTrip() const;

    /// The own riders who are still out at each of so many later waves.
    [[nodiscard]] std::vector<int> absencesOf(const Decision& decision, int waves) const;

    /// For each order, so many others, nearest first.
    [[nodiscard]] std::vector<std::vector<int>> neighbours(int count) const;
};

} // namespace routewright::dispatch
