#pragma once

#include "exact/matrix.h"

#include <algorithm>
#include <array>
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

/// An amount of each load beside the weight that the wave's orders have.
template <size_t Kinds>
struct BulkOf {
    static constexpr size_t mostKinds = Kinds;

    std::array<double, Kinds> amounts{};

    [[nodiscard]] static constexpr BulkOf unlimited() {
        BulkOf bulk;
        bulk.amounts.fill(infinity);
        return bulk;
    }
    friend BulkOf operator+(BulkOf a, const BulkOf& b) {
        std::ranges::transform(a.amounts, b.amounts, a.amounts.begin(), std::plus());
        return a;
    }
    /// The room may have more kinds.
    [[nodiscard]] bool isWithin(const auto& room, double leeway = 0) const {
        return std::equal(amounts.begin(), amounts.end(), room.amounts.begin(),
                          [&](double own, double most) { return own <= most + leeway; });
    }
    friend auto operator<=>(const BulkOf&, const BulkOf&) = default;
};

using Bulk = BulkOf<8>;

/// Riders with the same limits.
struct VehicleType {
    int count = 0;
    double capacity = infinity;
    double longestTrip = infinity;
    double tripWeight = 0; ///< The cost of a minute of the round trip.
    bool isOwn = true;
    std::vector<bool> barred; ///< By order, where pins or skills keep any from the vehicle type.
    Bulk room = Bulk::unlimited();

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
    Bulk bulk;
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
    std::vector<Bulk> bulks;                          ///< By order; empty if none has any.
    std::vector<Window> windows;                      ///< By order; empty if none has one.
    bool mayWait = true;                              ///< At a door, for the window to open.
    /// By order, the times within its window at which the door is shut, rising. Empty if no order has any.
    std::vector<std::vector<Window>> closures;

    [[nodiscard]] int orderCount() const { return static_cast<int>(demands.size()); }
    [[nodiscard]] int depot() const { return orderCount(); }

    /// For a rider who is there by then. The wave must have windows.
    [[nodiscard]] double startAt(int order, double arrival) const {
        double start = std::max(arrival, windows[order].opens);
        for (const Window shut : closures.empty() ? std::span<const Window>() : closures[order]) {
            start = start > shut.opens + rounding ? std::max(start, shut.closes) : start;
        }
        return start;
    }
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
            const double start = startAt(order, trip.lastStart);
            trip.keepsWindows = trip.keepsWindows && (mayWait || trip.lastStart >= start - rounding) &&
                                start <= windows[order].closes + rounding;
            trip.lastStart = start;
        }
        trip.waiting += trip.lastStart;
        trip.load += demands[order];
        if (!bulks.empty()) {
            trip.bulk = trip.bulk + bulks[order];
        }
    }
    [[nodiscard]] TripFigures figuresOf(std::span<const int> stops) const;

    [[nodiscard]] bool allows(const VehicleType& vehicleType, const TripFigures& trip) const {
        return trip.duration < infinity && trip.duration <= vehicleType.longestTrip + rounding &&
               trip.lastStart <= longestDelivery + rounding && trip.load <= vehicleType.capacity + rounding &&
               (bulks.empty() || trip.bulk.isWithin(vehicleType.room, rounding)) && trip.keepsWindows;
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
