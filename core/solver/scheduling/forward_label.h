#pragma once

#include "solver/scheduling/recharging_path.h"
#include "solver/scheduling/truck.h"

namespace routewright::scheduling {

/// A head: all that matters about a route from its start through one stop, once its recharging paths and the layovers
/// on each are chosen. A tail is a BackwardLabel.
///
/// The service can start at any time from `earliest` to `latest`, by moving the departure and stretching layovers, and
/// the driver has then done `work` since the last of them. Where waiting is allowed it can also start later, for as
/// much more work. Layovers are taken as late on their path as may be, which is never worse. A stay at a recharger
/// passes any time for nothing, so less energy used is never worse either.
struct ForwardLabel {
    Duration earliest;
    Duration latest;        ///< Unlimited once no later stop can ask for more.
    Duration work;          ///< With this service.
    Energy used;            ///< Since the battery was last full.
    Duration elapsed;       ///< The least since the departure...
    Duration lastDeparture; ///< ...which is no later than this.
};

[[nodiscard]] inline ForwardLabel headAtStart(const Truck& truck) {
    const TimeWindow window = truck.start.window;
    return {.earliest = window.earliest,
            .latest = window.latest >= truck.lateEnough() ? never : window.latest,
            .lastDeparture = window.latest};
}

/// The head's times at the next node, after `busy` and k layovers; k must be at least Truck::fewestLayovers().
///   over      = work + driving - k * maxWork     (if negative, it is work to spare, which waiting may use up)
///   stretched = latest + busy + k * maxLayover + (mayWait ? max(-over, 0) : 0)
///   earliest' = max(earliest + busy + k * minLayover, opens)
///   latest'   = max(earliest', min(stretched, closes))
///   work'     = max(over, 0) + max(earliest' - stretched, 0) + to.work
[[nodiscard, gnu::always_inline]] inline ForwardLabel
arrive(const Truck& truck, const ForwardLabel& head, Duration busy, Duration driving, int layovers, const Node& to) {
    const Duration least = busy + truck.minLayover * layovers;
    const Duration over = head.work + truck.asWork(driving) - truck.maxWork * layovers;
    const Duration stretched =
        head.latest + busy + truck.maxLayover * layovers + (truck.mayWait ? positivePart(-over) : Duration());
    const Duration earliest = max(head.earliest + least, to.window.earliest);
    return {.earliest = earliest,
            .latest = max(earliest, min(stretched, to.window.latest)),
            .work = positivePart(over) + truck.asWork(positivePart(earliest - stretched)) + to.work,
            .elapsed = head.elapsed + least,
            .lastDeparture = min(head.lastDeparture, to.window.latest - head.elapsed - least)};
}

/// Extends the head over the path. Calls `onArrival` with each number of layovers that keeps the limits, fewest first,
/// and the head from arrive(), for as long as that returns true. A recharge makes `latest` unlimited.
///   busy = service + driving + charging + pace * used,  used' = recharges ? energyOut : used + energyIn
template <class OnArrival>
[[gnu::always_inline]] inline void driveWhile(const Truck& truck, ForwardLabel head, const Node& from,
                                              const RechargingPath& path, const Node& to, OnArrival onArrival) {
    const Energy used = path.recharges() ? path.energyOut : head.used + path.energyIn;
    const Duration busy = from.service + path.elapsed() + path.pace * head.used;
    const Duration closes = to.window.latest + timeRounding;
    if (max(head.used + path.energyIn, used + to.reserve) > truck.battery + energyRounding ||
        head.earliest + busy > closes || to.work > truck.maxWork + timeRounding) {
        return;
    }
    head.latest = path.recharges() ? never : head.latest;
    for (int layovers = truck.fewestLayovers(head.work + truck.asWork(path.driving) + to.work,
                                             to.window.earliest - head.latest - busy);
         layovers <= truck.mostLayovers; ++layovers) {
        ForwardLabel next = arrive(truck, head, busy, path.driving, layovers, to);
        if (next.earliest > closes ||
            max(next.elapsed, next.earliest - next.lastDeparture) + to.service > truck.maxDuration + timeRounding) {
            return;
        }
        next.used = used;
        next.latest = next.latest >= truck.lateEnough() ? never : next.latest;
        if (!onArrival(layovers, next)) {
            return;
        }
    }
}

/// True if one more layover before the node would do nothing that one after it cannot. The driver is then rested, and
/// any later start is a layover's length after one that the head has.
[[nodiscard]] inline bool hasRestedEnough(const Truck& truck, const ForwardLabel& head, const Node& node) {
    return head.work <= node.work && (head.earliest > node.window.earliest ||
                                      head.latest >= min(node.window.latest, node.window.earliest + truck.minLayover));
}

/// Calls `onArrival` with each number of layovers that is worth taking on the way, and the head that it leads to.
template <class OnArrival>
[[gnu::always_inline]] inline void drive(const Truck& truck, const ForwardLabel& head, const Node& from,
                                         const RechargingPath& path, const Node& to, OnArrival onArrival) {
    driveWhile(truck, head, from, path, to, [&](int layovers, const ForwardLabel& next) {
        onArrival(layovers, next);
        return !hasRestedEnough(truck, next, to);
    });
}

/// The node's lateness at the head's earliest time: exact if the truck hasPlainLateness(), and otherwise a lower bound.
[[nodiscard]] inline Cost latenessCost(const Truck& truck, const ForwardLabel& head, const Node& node) {
    return truck.pricesDelays ? costAt(node.delayCost, head.earliest) : Cost();
}

/// Dominance of heads, cost aside: `a` can do all that `b` can. Where waiting is allowed, a start at t past `latest`
/// has work + (t - latest) of work, so latest - work is compared in place of `latest`.
[[nodiscard]] inline bool isAsFree(const Truck& truck, const ForwardLabel& a, const ForwardLabel& b) {
    return a.earliest <= b.earliest && a.used <= b.used && a.work <= b.work &&
           (truck.mayWait ? a.latest - a.work >= b.latest - b.work : a.latest >= b.latest) &&
           (!truck.maxDuration.isLimited() || (a.elapsed <= b.elapsed && a.lastDeparture >= b.lastDeparture));
}

} // namespace routewright::scheduling
