#pragma once

#include "search/rules.h"
#include "solver/formulation.h"

#include <vector>

namespace routewright::solver {

/// The timing of a stretch of stops, after Vidal, Crainic, Gendreau and Prins, "A hybrid genetic algorithm with
/// adaptive diversity management for a large class of vehicle routing problems with time-windows".
struct TimeProfile {
    Duration duration; ///< The least, with waiting.
    Duration waiting;  ///< The least.
    Duration warp;     ///< How far the clock must be turned back to keep every window.
    Duration earliest; ///< The starts that achieve these lie from here...
    Duration latest;   ///< ...to here.

    [[nodiscard]] static TimeProfile of(TimeWindow window, Duration service = {}) {
        return {.duration = service, .earliest = window.earliest, .latest = window.latest};
    }

    [[nodiscard]] TimeProfile then(Duration driving, const TimeProfile& next) const {
        const Duration offset = duration - warp + driving;
        const Duration wait = positivePart(next.earliest - offset - latest);
        const Duration late = positivePart(earliest + offset - next.latest);
        return {.duration = duration + driving + wait + next.duration,
                .waiting = waiting + wait + next.waiting,
                .warp = warp + late + next.warp,
                .earliest = max(next.earliest - offset, earliest) - wait,
                .latest = min(next.latest - offset, latest) + late};
    }
};

/// Windows, opening hours, shifts, the longest duration and the ban on waiting. The excess is in minutes.
class TimeRule {
public:
    using Summary = TimeProfile;

    explicit TimeRule(const Formulation& formulation);

    /// Where a call at a depot can mend what it objects to on the direct legs, the evaluator alone decides.
    void waiveForOccasionalDrivers(const Formulation& formulation);

    /// False if no route can ever break it.
    [[nodiscard]] bool isLimiting() const;

    [[nodiscard]] Summary start(int type) const { return shifts_[type].start; }
    [[nodiscard]] const Summary& visit(int stop) const { return visits_[stop]; }
    [[nodiscard]] Summary end(int type) const { return shifts_[type].end; }

    [[nodiscard]] static Summary join(int /*type*/, const Summary& a, const search::Link& link, const Summary& b) {
        return a.then(link.leg.duration, b);
    }

    [[nodiscard]] double excess(int type, const Summary& route) const {
        return beyondRounding(route.warp + positivePart(route.duration - shifts_[type].maxDuration) +
                              route.waiting * waitingWeight_) *
               shifts_[type].weight;
    }

    [[nodiscard]] double excessWith(int type, const Summary& route, const Summary& stop) const {
        const Duration work = route.duration - route.waiting + stop.duration;
        return beyondRounding(route.warp + positivePart(work - shifts_[type].maxDuration)) * shifts_[type].weight;
    }

    [[nodiscard]] static double clash(const Summary& head, const Summary& stop, const Summary& tail) {
        const Duration ready = head.earliest + head.duration - head.warp;
        return beyondRounding(positivePart(ready - stop.latest) +
                              positivePart(stop.earliest + stop.duration - tail.latest));
    }

    [[nodiscard]] double typicalExcess() const { return typicalExcess_.value; }

private:
    struct Shift {
        TimeProfile start;
        TimeProfile end;
        Duration maxDuration;
        double weight = 1; ///< 0 where it is waived.
    };

    [[nodiscard]] static double beyondRounding(Duration excess) { return excess.value > 1e-7 ? excess.value : 0; }

    std::vector<TimeProfile> visits_;
    std::vector<Shift> shifts_;
    double waitingWeight_; ///< 1 where waiting is forbidden, and no layover or recharge can pass the time.
    Duration typicalExcess_;
};

} // namespace routewright::solver
