#pragma once

#include "solver/pricing/vehicle_limits.h"

/// The timing of paths whose departure is still open, as it is with a longest duration or a ban on waiting.
namespace routewright::solver {

/// The times of a head, which is a forward label. Leaving at d within `departure`, the service here starts at
/// max(d + work, earliest).
struct ForwardTimes {
    TimeWindow departure;
    Duration work;
    Duration earliest;
    /// What leaving later adds to the delays so far. Their cost at the first departure is paid already.
    std::vector<Ramp> delayCost;

    /// Returns the cost of delays that the arc adds; infinite if the path breaks a limit.
    ///   work' = work + transit,  earliest' = max(earliest + transit, opens),  d <= closes - work'
    ///   d >= earliest' + toEnd - maxDuration where waiting is allowed, and d >= earliest' - work' where not
    double extend(const VehicleLimits& limits, int from, int to);
};

/// The times of a tail, which is a backward label. Starting the service here at s within `start`, the route ends at
/// max(s + work, earliestEnd). It ignores the cost of delays.
struct BackwardTimes {
    TimeWindow start;
    Duration work;
    Duration earliestEnd;

    /// False if the path breaks a limit. Where waiting is banned, start.earliest moves back by the transit too.
    ///   start' = [opens, min(start.latest - transit, closes)]
    ///   work' = work + transit,  earliestEnd' = max(earliestEnd, opens + work')
    bool extend(const VehicleLimits& limits, int to, int from);
};

/// The cost of the delays that the tail adds to the head's stops, at the first departure d that fits; else infinite.
/// With s = max(d + head.work, head.earliest) + transit, d fits if s <= tail.start.latest and
/// max(s + tail.work, tail.earliestEnd) - d <= maxDuration. Without waiting, s >= tail.start.earliest too.
[[nodiscard]] double joinTimes(const VehicleLimits& limits, const ForwardTimes& head, Duration transit,
                               const BackwardTimes& tail);

/// The most by which the delays of `a` can cost more than those of `b`, over the departures of `b`. Infinite unless `a`
/// is no later, has no more work where the duration is limited, and can leave late enough to match `b`.
[[nodiscard]] double timeDominanceGap(const VehicleLimits& limits, const ForwardTimes& a, const ForwardTimes& b);

/// Dominance of tails: `a` allows every start that `b` does and, where the duration is limited, ends no later.
[[nodiscard]] bool isAsFree(const VehicleLimits& limits, const BackwardTimes& a, const BackwardTimes& b);

} // namespace routewright::solver
