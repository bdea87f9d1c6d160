#pragma once

#include "domain/units.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>

namespace routewright {

enum class ModelKind : std::uint8_t { Standard, Longhaul, Consistent, Crowd, Flexible, Dispatch };
enum class DistanceUnit : std::uint8_t { Kilometre, Mile };
enum class Rounding : std::uint8_t { None, Nearest, TruncateToOneDecimal };
enum class Waiting : std::uint8_t { Allowed, Forbidden };
enum class Layovers : std::uint8_t { Forbidden, Allowed };
enum class HoursRule : std::uint8_t { None, Us, Eu };
enum class Charging : std::uint8_t { Partial, Full };
enum class Departure : std::uint8_t { Free, ShiftStart };
enum class LoadRule : std::uint8_t { OnBoard, Total };
enum class Policy : std::uint8_t { Lookahead, Myopic, Adaptive, MinTravel };
enum class Postponing : std::uint8_t { IfNeeded, Never };

enum class RoadProfile : std::uint8_t { Car, Truck, Bicycle };

/// What the roads are chosen for. A truck's size has defaults; another vehicle's counts only if it is given.
struct Vehicle {
    RoadProfile profile = RoadProfile::Car;
    double tonnes = 0;
    double metresHigh = 0;
    double metresWide = 0;
    double metresLong = 0;

    friend bool operator==(Vehicle, Vehicle) = default;
};

/// Where legs and positions come from. Each is empty if it is not set.
struct RoadSettings {
    std::string extract;
    std::string osrm;
    std::string geocoder;
    Vehicle vehicle;

    [[nodiscard]] bool areUsed() const { return !extract.empty() || !osrm.empty(); }
};

/// How far a week's days may differ: L, E and F in the paper by Wang et al.
struct ConsistencyLimits {
    static constexpr int anyDrivers = std::numeric_limits<int>::max();

    Duration spread = Duration::unlimited(); ///< Between a customer's earliest and latest start of service.
    int drivers = anyDrivers;                ///< That one customer sees.
    double novelty = 1;                      ///< A driver's distinct legs, as a share of all legs driven.

    friend bool operator==(const ConsistencyLimits&, const ConsistencyLimits&) = default;
};

/// When `dispatch` sends orders out, and at what cost.
struct WaveRules {
    Duration first;
    Duration interval{15};
    Duration preparation; ///< From a wave to its departure.
    Duration maxDeliveryTime = Duration::unlimited();
    std::optional<double> thirdPartyWeight;       ///< Without it, there are no third-party drivers.
    Postponing postponing = Postponing::IfNeeded; ///< Whether an order may leave with a later wave than its own.

    /// From 0: the first at or after that time.
    [[nodiscard]] int waveOf(Duration orderedAt) const {
        return static_cast<int>(std::clamp(std::ceil(((orderedAt - first) / interval) - 1e-9), 0.0, 1e9));
    }
    [[nodiscard]] Duration timeOf(int wave) const { return first + (interval * wave); }
    [[nodiscard]] Duration departureOf(int wave) const { return timeOf(wave) + preparation; }
};

/// The `settings` table with its defaults filled in.
struct Settings {
    ModelKind model = ModelKind::Standard;
    DistanceUnit distanceUnit = DistanceUnit::Kilometre;
    double speed = 50; ///< Distance units an hour.
    double detourFactor = 1.3;
    RoadSettings roads;
    Rounding rounding = Rounding::None;
    Waiting waiting = Waiting::Allowed;
    Departure departure = Departure::Free;
    std::optional<Rate<Cost, Duration>> lateCost; ///< Without it, no delivery may be late.
    LoadRule loadRule = LoadRule::OnBoard;
    Distance maxLeg = Distance::unlimited();
    Charging charging = Charging::Partial;
    HoursRule hoursRule = HoursRule::None; ///< For the drivers who have none of their own.
    Layovers layovers = Layovers::Forbidden;
    Duration maxWork = Duration::unlimited(); ///< Between two layovers.
    Duration minLayover{10 * minutesPerHour};
    Duration maxLayover{14 * minutesPerHour};
    Duration windowMargin;  ///< The jobs' windows have it taken off already.
    double balanceCost = 0; ///< For each route, times the square of its paid hours.
    ConsistencyLimits consistency;
    Cost driverChangeCost; ///< For each delivery by another than the usual driver.
    Cost dayChangeCost;    ///< For each visit that the plan puts on another than the usual days.
    WaveRules waves;       ///< Only `dispatch` reads them.

    [[nodiscard]] Cost balanceCostOf(Duration paid) const {
        return Cost(balanceCost * paid.value * paid.value / (minutesPerHour * minutesPerHour));
    }
    [[nodiscard]] bool allowsLayovers() const { return layovers == Layovers::Allowed; }
};

inline constexpr Vehicle usualTruck{
    .profile = RoadProfile::Truck, .tonnes = 18, .metresHigh = 4, .metresWide = 2.55, .metresLong = 10};

} // namespace routewright
