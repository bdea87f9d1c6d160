#pragma once

#include "models/standard/pricing/fleet_limits.h"

/// The timing of paths whose departure is still open, as it is with a longest duration or a ban on waiting.
namespace routewright::standard {

/// Leaving at a time within `departure`, the service here starts `work` later, but not before `earliest`.
struct HeadTimes {
    TimeWindow departure;
    Duration work;
    Duration earliest;
    /// For each stop so far, the departure past which it gets later. Lateness up to the first departure is paid
    /// already.
    std::vector<Duration> lateAfter;

    /// The cost of lateness that this adds; infinite if the path breaks a limit.
    double extend(const FleetLimits& limits, int from, int to);

    /// The lateness that leaving then adds.
    [[nodiscard]] Duration latenessAt(Duration leaves) const;
};

/// Starting the service here within `start`, the route ends `work` later, but not before `earliestEnd`. It ignores
/// lateness.
struct TailTimes {
    TimeWindow start;
    Duration work;
    Duration earliestEnd;

    /// False if the path breaks a limit.
    bool extend(const FleetLimits& limits, int to, int from);
};

/// The cost of the lateness that the tail adds to the head's stops; infinite if they do not fit together.
[[nodiscard]] double joinTimes(const FleetLimits& limits, const HeadTimes& head, Duration transit,
                               const TailTimes& tail);

/// The most lateness cost by which `a` can fall behind `b`; infinite if `b` can go where `a` cannot.
[[nodiscard]] double timeHandicap(const FleetLimits& limits, const HeadTimes& a, const HeadTimes& b);

[[nodiscard]] bool isAsFree(const FleetLimits& limits, const TailTimes& a, const TailTimes& b);

} // namespace routewright::standard
