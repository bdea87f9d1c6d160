#pragma once

#include "solver/formulation.h"
#include "solver/shift/timing.h"

#include <vector>

namespace routewright::shift {

using solver::Formulation;

/// What one vehicle type's timetables must keep.
struct Terms {
    TimeWindow departure;
    Duration latestEnd;
    Duration maxDuration;
    bool mayWait = true;
    bool mindsLength = false; ///< The time from leaving to finishing has a limit or a price.
    std::vector<Break> breaks;
    Duration breakAfter = Duration::unlimited();
    Duration restLength;
    TimeWindow reloadWindow; ///< For its start.
    Duration reloadTime;
    size_t mostLabels = 0; ///< That the search keeps for a stretch.

    HoursRule hoursRule = HoursRule::None;
    // On a calendar, these three narrow the windows above to the hours of each day.
    std::vector<TimeWindow> departures;
    std::vector<TimeWindow> reloads;
    std::vector<TimeWindow> ends;

    Terms() = default;
    Terms(const Formulation& formulation, int type);

    /// With time running backwards, so that a path to the end can be timed as one from the start. The start of anything
    /// is then the negative of its end.
    [[nodiscard]] Terms mirrored() const;

    [[nodiscard]] bool hasLegalHours() const { return hoursRule != HoursRule::None; }
    [[nodiscard]] BreakSet allBreaks() const { return static_cast<BreakSet>((1U << breaks.size()) - 1); }
    [[nodiscard]] bool mindsLatest() const { return !mayWait || (breakAfter.isLimited() && !breaks.empty()); }
};

[[nodiscard]] inline TimeWindow mirrored(TimeWindow window, Duration length) {
    return {-window.latest - length, -window.earliest - length};
}

/// For so much paid time, that ends then.
[[nodiscard]] inline Cost payFor(const Formulation& formulation, int type, Duration paid, Duration ends) {
    const DutyPay& pay = formulation.driverOf(type).dutyPay;
    return pay.perMinute * paid + pay.overtimeRate * pay.overtimeOf(paid, ends) +
           formulation.scenario().settings.balanceCostOf(paid);
}

/// Before the service at a call, for a vehicle that comes from that place.
[[nodiscard]] inline Duration setupAt(const Formulation& formulation, int from, int call) {
    return formulation.scenario().setupFor(from, formulation.visitAt(call));
}

/// True if `a` can do all that `b` can, as far as the first two clocks say.
template <size_t Clocks>
[[nodiscard]] bool isAsFree(const Terms& terms, const Timing<Clocks>& a, const Timing<Clocks>& b) {
    return a.earliest <= b.earliest + timeRounding && (b.settled & ~a.settled) == 0 &&
           (!terms.mindsLength || a.clocks[sinceLeaving].isAsShortAs(b.clocks[sinceLeaving])) &&
           (!terms.breakAfter.isLimited() || a.clocks[sinceRest].isAsShortAs(b.clocks[sinceRest])) &&
           (!terms.mindsLatest() || a.latest >= b.latest - timeRounding);
}

} // namespace routewright::shift
