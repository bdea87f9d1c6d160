#include "rules/time/labels.h"

#include <algorithm>

namespace routewright::solver {

double ForwardTimes::extend(const VehicleLimits& limits, int from, int to) {
    const TimeWindow window = limits.windows[to];
    work += limits.transit(from, to);
    earliest = max(earliest + limits.transit(from, to), window.earliest);
    const Duration first =
        max(departure.earliest, earliest - (limits.mayWait ? limits.maxDuration - limits.toEnd[to] : work));
    const Duration last = min(departure.latest, window.latest - work);
    if (first > last + timeRounding || earliest > window.latest + timeRounding ||
        work + limits.toEnd[to] > limits.maxDuration + timeRounding) {
        return exact::infinity;
    }
    // Leaving later than this saves no waiting, past or to come.
    departure = {first, max(first, min(last, max(limits.lastOpening, earliest) - work))};
    if (!limits.pricesDelays) {
        return 0;
    }
    const Cost cost = costAt(delayCost, first) + costAt(limits.delayCosts[to], earliest);
    std::ranges::transform(delayCost, delayCost.begin(), [&](const Ramp& ramp) { return ramp.beyond(first); });
    std::erase_if(delayCost, [&](const Ramp& ramp) { return ramp.after >= departure.latest; });
    for (const Ramp& ramp : limits.delayCosts[to]) {
        Ramp byDeparture = ramp.beyond(earliest);
        byDeparture.after = max(byDeparture.after - work, first);
        if (byDeparture.after < departure.latest) {
            delayCost.push_back(byDeparture);
        }
    }
    return cost.value;
}

bool BackwardTimes::extend(const VehicleLimits& limits, int to, int from) {
    const TimeWindow window = limits.windows[from];
    const Duration transit = limits.transit(from, to);
    start = {limits.mayWait ? window.earliest : max(window.earliest, start.earliest - transit),
             min(window.latest, start.latest - transit)};
    work += transit;
    earliestEnd = max(earliestEnd, window.earliest + work);
    return start.earliest <= start.latest + timeRounding &&
           limits.fromStart[from] + max(work, earliestEnd - start.latest) <= limits.maxDuration + timeRounding;
}

double joinTimes(const VehicleLimits& limits, const ForwardTimes& head, Duration transit, const BackwardTimes& tail) {
    const Duration arrival = head.earliest + transit;
    const Duration offset = head.work + transit;
    Duration first = max(head.departure.earliest, max(tail.earliestEnd, arrival + tail.work) - limits.maxDuration);
    if (!limits.mayWait) {
        first = max(first, tail.start.earliest - offset);
    }
    const bool fits = arrival <= tail.start.latest + timeRounding &&
                      offset + tail.work <= limits.maxDuration + timeRounding &&
                      first <= min(head.departure.latest, tail.start.latest - offset) + timeRounding;
    return fits ? costAt(head.delayCost, first).value : exact::infinity;
}

double timeDominanceGap(const VehicleLimits& limits, const ForwardTimes& a, const ForwardTimes& b) {
    // Where it may wait, `a` matches a departure of `b`; where not, the time of its service here.
    const Duration shift = limits.mayWait ? Duration() : b.work - a.work;
    const Duration needed =
        limits.mayWait ? b.departure.latest : min(b.departure.latest + shift, limits.lastOpening - a.work);
    const bool keepsUp = (limits.mayWait && !limits.maxDuration.isLimited()) || a.departure.latest >= needed;
    if (a.earliest > b.earliest || !keepsUp || (limits.maxDuration.isLimited() && a.work > b.work)) {
        return exact::infinity;
    }
    if (a.delayCost.empty()) {
        return 0;
    }
    // The costs are piecewise linear: their difference peaks at an end, where it bends down, or just after a jump up.
    const auto behindAt = [&](Duration time) {
        const Duration leaves = std::clamp(time, b.departure.earliest, b.departure.latest);
        return costAt(a.delayCost, min(leaves + shift, a.departure.latest)) - costAt(b.delayCost, leaves);
    };
    Cost most =
        max(max(behindAt(b.departure.earliest), behindAt(b.departure.latest)), behindAt(a.departure.latest - shift));
    for (const Ramp& ramp : b.delayCost) {
        most = max(most, behindAt(ramp.after));
    }
    for (const Ramp& ramp : a.delayCost) {
        most = ramp.jump > Cost() ? max(most, behindAt(ramp.after - shift + (timeRounding * 2))) : most;
    }
    return positivePart(most).value;
}

bool isAsFree(const VehicleLimits& limits, const BackwardTimes& a, const BackwardTimes& b) {
    return a.start.latest >= b.start.latest && a.start.earliest <= b.start.earliest &&
           (!limits.maxDuration.isLimited() || (a.work <= b.work && a.earliestEnd <= b.earliestEnd));
}

} // namespace routewright::solver
