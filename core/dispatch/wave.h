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
struct VehicleType {
    int count = 0;
    double capacity = infinity;
    double longestTrip = infinity;
    double tripWeight = 0; ///< The cost of a minute of the round trip.
    bool isOwn = true;
    std::vector<bool> barred; ///< By order, where pins or skills keep any from the vehicle type.
    double volumeCapacity = infinity;

    [[nodiscard]] bool takes(int order) const { return barred.empty() || !barred[order]; }
    [[nodiscard]] bool takesAll(std::span<const int> orders) const {
        return barred.empty() || std::ranges::none_of(orders, [this](int order) { return barred[order]; });
    }
};

struct Trip {
    int vehicleType = 0;
    std::vector<int> stops;
};

/// The orders on none of the trips are left over.
using Decision = std::vector<Trip>;

struct TripFigures {
    double waiting = 0; ///< The sum of the starts of service.
    double lastStart = 0;
    double duration = 0;
    double load = 0;
    double volume = 0;
    bool keepsWindows = true;
};

/// Bounds the start of an order's service.
struct Window {
    double opens = 0;
    double closes = infinity;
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
    std::vector<VehicleType> vehicleTypes;
    int mostRiders = std::numeric_limits<int>::max(); ///< Of all own vehicle types together.
    std::vector<int> urgencies;                       ///< By order; empty if each is 1.
    std::vector<double> volumes;                      ///< By order; empty if none has one.
    std::vector<Window> windows;                      ///< By order; empty if none has one.
    bool mayWait = true;                              ///< At a door, for the window to open.

    [[nodiscard]] int orderCount() const { return static_cast<int>(demands.size()); }
    [[nodiscard]] int depot() const { return orderCount(); }

    [[nodiscard]] double volumeOf(int order) const { return volumes.empty() ? 0 : volumes[order]; }
    [[nodiscard]] Window windowOf(int order) const { return windows.empty() ? Window() : windows[order]; }
    /// From then on, no rider is early anywhere.
    [[nodiscard]] double lastOpening() const;

    [[nodiscard]] int urgencyOf(int order) const { return urgencies.empty() ? 1 : urgencies[order]; }
    [[nodiscard]] int urgencyOf(std::span<const int> orders) const;
    [[nodiscard]] int urgencyOfAll() const;
    /// That can be sent, and have an order to take.
    [[nodiscard]] int riderCount() const;

    /// Adds a stop that is so many minutes from the start of the last. The duration is left to the caller.
    void extend(TripFigures& trip, int order, double step) const {
        trip.lastStart += step;
        if (!windows.empty()) {
            const Window window = windows[order];
            trip.keepsWindows = trip.keepsWindows && (mayWait || trip.lastStart >= window.opens - rounding);
            trip.lastStart = std::max(trip.lastStart, window.opens);
            trip.keepsWindows = trip.keepsWindows && trip.lastStart <= window.closes + rounding;
        }
        trip.waiting += trip.lastStart;
        trip.load += demands[order];
        trip.volume += volumeOf(order);
    }
    [[nodiscard]] TripFigures figuresOf(std::span<const int> stops) const;

    [[nodiscard]] bool allows(const VehicleType& vehicleType, const TripFigures& trip) const {
        return trip.duration < infinity && trip.duration <= vehicleType.longestTrip + rounding &&
               trip.lastStart <= longestDelivery + rounding && trip.load <= vehicleType.capacity + rounding &&
               trip.volume <= vehicleType.volumeCapacity + rounding && trip.keepsWindows;
    }
    [[nodiscard]] double costOf(const VehicleType& vehicleType, const TripFigures& trip) const {
        return (waitWeight * trip.waiting) + (vehicleType.tripWeight * trip.duration);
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

    /// So many other orders, nearest first.
    [[nodiscard]] std::vector<int> neighboursOf(int order, int count) const;
};

/// The least minutes between the depot and each order, by way of any others: a matrix may make a detour pay.
struct Reaches {
    std::vector<double> outward;
    std::vector<double> homeward; ///< With the order's service.

    explicit Reaches(const Wave& wave);
};

} // namespace routewright::dispatch
