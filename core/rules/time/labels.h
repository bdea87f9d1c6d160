#pragma once

#include "solver/pricing/vehicle_limits.h"

/// The timing of paths whose departure is still open, as it is with a longest duration or a ban on waiting.
namespace routewright::solver {

/// Leaving at a time within `departure`, the service here starts `work` later, but not before `earliest`.
struct ForwardTimes {
    TimeWindow departure;
    Duration work;
    Duration earliest;
    /// What leaving later adds to the delays so far. Their cost at the first departure is paid already.
    std::vector<Ramp> delayCost;

    /// The cost of delays that this adds; infinite if the path breaks a limit.
    double extend(const VehicleLimits& limits, int from, int to);
};

/// Starting the service here within `start`, the route ends `work` later, but not before `earliestEnd`. It ignores
/// the cost of delays.
struct BackwardTimes {
    TimeWindow start;
    Duration work;
    Duration earliestEnd;

    /// False if the path breaks a limit.
    bool extend(const VehicleLimits& limits, int to, int from);
};

/// The cost of the delays that the tail adds to the head's stops; infinite if they do not fit together.
[[nodiscard]] double joinTimes(const VehicleLimits& limits, const ForwardTimes& head, Duration transit,
                               const BackwardTimes& tail);

/// The most cost of delays by which `a` can fall behind `b`; infinite if `b` can go where `a` cannot.
[[nodiscard]] double timeDominanceGap(const VehicleLimits& limits, const ForwardTimes& a, const ForwardTimes& b);

[[nodiscard]] bool isAsFree(const VehicleLimits& limits, const BackwardTimes& a, const BackwardTimes& b);

} // namespace routewright::solver
