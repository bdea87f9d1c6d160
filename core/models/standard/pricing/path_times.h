#pragma once

#include "models/standard/pricing/fleet_limits.h"

/// The timing of paths whose departure is still open, as it is with a longest duration or a ban on waiting.
namespace routewright::standard {

/// Leaving at a time within `departure`, the service here starts `work` later, but not before `earliest`.
struct HeadTimes {
    TimeWindow departure;
    Duration work;
    Duration earliest;
    /// What leaving later adds to the delays so far. Their cost at the first departure is paid already.
    std::vector<Ramp> delayCost;

    /// The cost of delays that this adds; infinite if the path breaks a limit.
    double extend(const FleetLimits& limits, int from, int to);
};

/// Starting the service here within `start`, the route ends `work` later, but not before `earliestEnd`. It ignores
/// the cost of delays.
struct TailTimes {
    TimeWindow start;
    Duration work;
    Duration earliestEnd;

    /// False if the path breaks a limit.
    bool extend(const FleetLimits& limits, int to, int from);
};

/// The cost of the delays that the tail adds to the head's stops; infinite if they do not fit together.
[[nodiscard]] double joinTimes(const FleetLimits& limits, const HeadTimes& head, Duration transit,
                               const TailTimes& tail);

/// The most cost of delays by which `a` can fall behind `b`; infinite if `b` can go where `a` cannot.
[[nodiscard]] double timeHandicap(const FleetLimits& limits, const HeadTimes& a, const HeadTimes& b);

[[nodiscard]] bool isAsFree(const FleetLimits& limits, const TailTimes& a, const TailTimes& b);

} // namespace routewright::standard
