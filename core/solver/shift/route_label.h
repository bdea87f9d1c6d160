#pragma once

#include "rules/breaks/search.h"
#include "solver/shift/itinerary.h"

namespace routewright::shift {

/// Work since the last layover, and paid time.
inline constexpr size_t stintClock = 2;
inline constexpr size_t paidClock = 3;

/// The steps of all labels of one route, as a tree.
using Trail = std::vector<std::pair<int, Step>>;

/// The scheduler's label, which remembers its steps.
struct RouteLabel : Timing<4> {
    Cost cost; ///< Without pay, and with delays at their earliest times.
    Cost delayCost;
    Duration lastFreeDeparture = Duration::unlimited(); ///< Leaving later adds to the delays.
    Energy used;                                        ///< Since the battery was last full.
    Distance distance;
    Duration driven; ///< Since the last step.
    int trips = 1;
    int extras = 0; ///< Events that are no calls.
    BreakSet taken = 0;
    int last = search::none; ///< In the trail.
    Trail* trail = nullptr;

    void note(Step step) {
        step.driving = std::exchange(driven, {});
        trail->emplace_back(std::exchange(last, static_cast<int>(trail->size())), step);
    }

    void drive(Duration time) {
        pass(time);
        driven += time;
    }

    /// Time that is paid, but is no work.
    void passOffWork(Duration time) {
        const Clock stint = clocks[stintClock];
        pass(time);
        clocks[stintClock] = {stint.least, stint.pivot + time};
        ++extras;
    }

    void takeBreak(const Pause& pause) {
        note({.kind = EventKind::Break,
              .window = pause.window,
              .length = pause.length,
              .longest = pause.isRest ? Duration::unlimited() : pause.length,
              .opens = pause.opens,
              .isRest = pause.isRest,
              .floats = pause.floats,
              .mayWait = pause.mayWait});
        passOffWork(pause.length);
        taken |= pause.number == search::none ? 0U : 1U << pause.number;
    }
};

/// The labels at one point of a route that no others beat.
class RouteFront {
public:
    /// What tells labels apart, beyond their terms.
    struct Criteria {
        const Terms* terms = nullptr;
        bool mindsStint = false;
        bool mindsPaid = false;
        bool mindsDistance = false;
        bool mindsTrips = false;
        bool mindsExtras = false;
        bool tradesDelays = false; ///< A later departure may be forced, or pay.
        bool isExact = false;      ///< In that trade.
        size_t width = 0;
    };

    [[nodiscard]] std::span<const RouteLabel> labels() const { return labels_; }
    void clear() { labels_.clear(); }
    void offer(const Criteria& criteria, const RouteLabel& label);
    /// Once all are offered. False if it had to drop one that might be best.
    bool narrow(const Criteria& criteria);

private:
    std::vector<RouteLabel> labels_;
};

} // namespace routewright::shift
