#pragma once

#include "solver/scheduling/forward_label.h"

namespace routewright::scheduling {

/// A tail, the mirror image of a head: a route from one stop to its end. It knows neither the longest duration nor
/// lateness. The next recharge lasts longer the more energy is used before this stop, which only a head can tell.
struct BackwardLabel {
    Duration earliest; ///< Start of the service with no more than `work` to follow.
    Duration latest;
    Duration work; ///< After this service, until the next layover.
    Energy mostUsed;
    /// The service must also start by this time, less what the used energy takes at the next recharger's pace.
    Duration latestIfFull = never;
    Rate<Duration, Energy> pace;

    [[nodiscard]] Duration latestAfter(Energy used) const { return min(latest, latestIfFull - pace * used); }
};

[[nodiscard]] inline BackwardLabel tailAtEnd(const Truck& truck) {
    return {.earliest = -never, .latest = truck.end.window.latest, .mostUsed = truck.battery};
}

/// Calls `onDeparture` with each number k of layovers that is worth taking on the path, and the tail that it leads to.
/// It mirrors arrive(). With busy = service + driving + charging, and `stretched` the first start that adds no work:
///   latest'   = min(latestAfter(recharges ? energyOut : energyIn) - busy - k * minLayover, closes)
///   work'     = max(driving + to.work + work - k * maxWork, 0) + max(stretched - latest', 0)
///   mostUsed' = (recharges ? battery : mostUsed) - energyIn, or less if recharging that much would take too long
template <class OnDeparture>
[[gnu::always_inline]] inline void driveBack(const Truck& truck, const Node& from, const RechargingPath& path,
                                             const Node& to, const BackwardLabel& tail, OnDeparture onDeparture) {
    const Energy mostUsed = (path.recharges() ? truck.battery : tail.mostUsed) - path.energyIn;
    if (min(mostUsed, tail.mostUsed - path.energyOut) < -energyRounding || from.work > truck.maxWork + timeRounding) {
        return;
    }
    const Duration busy = from.service + path.elapsed();
    const Duration earliest = path.recharges() ? -never : tail.earliest - busy;
    const Duration latest = (path.recharges() ? tail.latestAfter(path.energyOut) : tail.latest) - busy;
    const Duration latestIfFull = path.recharges() ? latest : tail.latestIfFull - tail.pace * path.energyIn - busy;
    const Duration work = truck.asWork(path.driving) + to.work + tail.work;
    const Duration opens = from.window.earliest;
    for (int layovers = truck.fewestLayovers(from.work + work, earliest - from.window.latest);
         layovers <= truck.mostLayovers; ++layovers) {
        const Duration rest = truck.minLayover * layovers;
        const Duration over = work - truck.maxWork * layovers;
        const Duration stretched =
            earliest - truck.maxLayover * layovers - (truck.mayWait ? positivePart(-over) : Duration());
        BackwardLabel next{.latest = min(min(latest, latestIfFull) - rest, from.window.latest),
                           .mostUsed = mostUsed,
                           .latestIfFull = latestIfFull - rest,
                           .pace = path.recharges() ? path.pace : tail.pace};
        if (next.latest < opens - timeRounding) {
            return;
        }
        next.work = positivePart(over) + truck.asWork(positivePart(stretched - next.latest));
        next.earliest = truck.mindsWaiting ? min(next.latest, max(stretched, opens)) : -never;
        if (next.pace * mostUsed > next.latestIfFull - opens) {
            next.mostUsed = Energy((next.latestIfFull - opens + timeRounding).value / next.pace.value);
        }
        onDeparture(layovers, next);
        // As hasRestedEnough(): one more can as well come before the node.
        if (next.work <= Duration() &&
            (next.latest < from.window.latest || next.earliest <= max(opens, from.window.latest - truck.minLayover))) {
            return;
        }
    }
}

/// Dominance of tails, cost aside: `a` suits every head that `b` does, whatever energy that head has used.
[[nodiscard]] inline bool isAsFree(const Truck& truck, const BackwardLabel& a, const BackwardLabel& b) {
    if (a.latest < b.latest || a.mostUsed < b.mostUsed || a.work > b.work ||
        (truck.mayWait ? a.earliest + a.work > b.earliest + b.work : a.earliest > b.earliest)) {
        return false;
    }
    if (!a.latestIfFull.isLimited()) {
        return true;
    }
    // latestAfter() is concave in the energy, so it is enough to look where that of `b` bends and where it ends.
    const auto holdsAt = [&](Energy used) { return a.latestAfter(used) >= b.latestAfter(used); };
    return holdsAt(b.mostUsed) && (!b.latestIfFull.isLimited() ||
                                   holdsAt(min(b.mostUsed, Energy((b.latestIfFull - b.latest).value / b.pace.value))));
}

/// The fewest layovers k right after a stop with which its head and its tail make a route, or -1. Each label leaves
/// the layovers that only pass time to the other. k must cover head.work + tail.work and the time from head.latest to
/// tail.earliest, while head.earliest + k * minLayover <= tail.latestAfter(head.used).
[[nodiscard]] inline int layoversToMeet(const Truck& truck, const ForwardLabel& head, const BackwardLabel& tail) {
    const Duration spare = tail.latestAfter(head.used) + timeRounding - head.earliest;
    if (head.used > tail.mostUsed + energyRounding || spare < Duration()) {
        return -1;
    }
    const int layovers = truck.fewestLayovers(head.work + tail.work, tail.earliest - head.latest);
    return layovers <= truck.mostLayovers && truck.minLayover * layovers <= spare ? layovers : -1;
}

/// As layoversToMeet(), with the path between the head and the tail.
[[nodiscard, gnu::always_inline]] inline int layoversToJoin(const Truck& truck, const ForwardLabel& head,
                                                            const Node& from, const RechargingPath& path,
                                                            const Node& to, const BackwardLabel& tail) {
    const Energy used = path.recharges() ? path.energyOut : head.used + path.energyIn;
    const Duration busy = from.service + path.elapsed() + path.pace * head.used;
    const Duration spare = tail.latestAfter(used) + timeRounding - head.earliest - busy;
    if (used > tail.mostUsed + energyRounding || spare < Duration() ||
        head.used + path.energyIn > truck.battery + energyRounding) {
        return -1;
    }
    const int layovers = truck.fewestLayovers(head.work + truck.asWork(path.driving) + to.work + tail.work,
                                              path.recharges() ? -never : tail.earliest - head.latest - busy);
    return layovers <= truck.mostLayovers && truck.minLayover * layovers <= spare ? layovers : -1;
}

} // namespace routewright::scheduling
