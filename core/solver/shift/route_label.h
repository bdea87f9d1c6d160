#pragma once

#include "rules/breaks/search.h"
#include "rules/legal_hours/search.h"
#include "solver/shift/itinerary.h"

namespace routewright::shift {

/// Under legal hours the time since the last layover, and under max_work the work.
inline constexpr size_t stintClock = 2;
inline constexpr size_t paidClock = 3;
/// Since the end of the last stay at a recharger.
inline constexpr size_t sinceCharging = 4;

inline constexpr Energy energyRounding(1e-7);

/// The steps of all labels of one route, as a tree.
using Trail = std::vector<std::pair<int, Step>>;

/// A label takes no more at a recharger than it has needed so far, and takes the rest in hindsight. That is the idea of
/// Desaulniers, Errico, Irnich and Schneider, "Exact algorithms for electric vehicle-routing problems with time
/// windows", here with prices, powers and clocks.
struct Battery {
    Energy charge; ///< Above the reserve.
    // Of the last stay at a recharger.
    Energy taken;
    Energy room;      ///< What it could take beyond that...
    Energy unhurried; ///< ...and how much of it in the time that the stay lasts anyway.
    Duration spare;   ///< By which the limits on lengths of time let it be drawn out.
    Duration leaves;  ///< Its earliest end, were it not for a break's window.
    Rate<Cost, Energy> price;
    Rate<Duration, Energy> pace{1};
    unsigned runningClocks = 0; ///< A bit for each that runs through it.

    [[nodiscard]] Duration timeFor(Energy more) const { return pace * positivePart(more - unhurried); }
    [[nodiscard]] Energy energyIn(Duration longer) const {
        return min(room, unhurried + Energy(positivePart(longer).value / pace.value));
    }
    [[nodiscard]] bool runs(size_t clock) const { return ((runningClocks >> clock) & 1U) != 0; }
};

/// The least that a label's whole route costs, but for the driving and the visits that are ahead.
struct Floor {
    Cost travel;                   ///< For driving, visits and energy.
    Cost time = Cost::unlimited(); ///< For layovers, setups, delays and pay.

    [[nodiscard]] Cost whole() const { return travel + time; }
};

/// The scheduler's label: time, energy and hours. It remembers its steps if it has a trail.
struct RouteLabel : Timing<5> {
    Cost cost; ///< Without pay, and with delays at their earliest times.
    Cost delayCost;
    Cost timeCost; ///< The part for layovers and setups.
    Floor floor;
    Cost hope;                                          ///< The floor, with the driving and the visits that are ahead.
    Duration lastFreeDeparture = Duration::unlimited(); ///< Leaving later adds to the delays.
    Duration shiftEnds = Duration::unlimited();         ///< Where shifts are daily, that of the stint.
    HoursSpent hours;
    Battery battery;
    Distance distance;
    Duration driven;      ///< Since the last step.
    Energy used;          ///< Likewise.
    Way begun;            ///< Likewise, in traffic.
    unsigned choices = 0; ///< A hash of its breaks' legs and its windows.
    int trips = 1;
    int extras = 0;          ///< Events that are no calls.
    int last = search::none; ///< In the trail.
    Trail* trail = nullptr;

    void note(const Step& step) {
        if (trail != nullptr) {
            Step& own = trail->emplace_back(std::exchange(last, static_cast<int>(trail->size())), step).second;
            own.driving = std::exchange(driven, {});
            own.used = std::exchange(used, {});
            own.way = std::exchange(begun, {});
            own.energy = battery.taken;
            own.shiftEnds = shiftEnds;
        }
    }

    void drive(Duration time) {
        pass(time);
        driven += time;
    }

    void slowDown(Duration time) {
        Timing::slowDown(time);
        clocks[stintClock].least += time;
        clocks[sinceCharging].least += time;
        driven += time;
    }

    /// Time that is paid, but is no work under max_work.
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
    }

    /// As a timing's, and it keeps the last stay at a recharger from breaking the limit later.
    Duration limit(size_t clock, Duration most) {
        const Duration over = Timing::limit(clock, most);
        if (battery.runs(clock)) {
            battery.spare = min(battery.spare, most - untilCharged(clock) - clocks[sinceCharging].at(earliest));
        }
        return over;
    }

    void restart(size_t clock) {
        Timing::restart(clock);
        battery.runningClocks &= ~(1U << clock);
    }

    /// By which the last stay at a recharger can be drawn out.
    [[nodiscard]] Duration slack() const {
        return positivePart(min(battery.spare, clocks[sinceCharging].pivot - battery.leaves));
    }
    /// The most charge that it could have now.
    [[nodiscard]] Energy reach() const { return battery.charge + battery.energyIn(slack()); }
    /// By which that stay can be drawn out without putting off the present, since the vehicle has waited.
    [[nodiscard]] Duration waitedSinceCharging() const {
        return earliest - battery.leaves - clocks[sinceCharging].least;
    }

    // Were that stay so much longer.
    [[nodiscard]] Duration earliestAfter(Duration longer) const {
        return earliest + positivePart(longer - positivePart(waitedSinceCharging()));
    }
    [[nodiscard]] Clock clockAfter(size_t clock, Duration longer) const {
        const Clock own = clocks[clock];
        if (!battery.runs(clock) || longer == Duration()) {
            return own;
        }
        // A layover since then may have taken time off the paid clock.
        const Duration before = untilCharged(clock);
        return {own.least + longer,
                before < -timeRounding ? own.pivot : min(own.pivot, clocks[sinceCharging].pivot - before - longer)};
    }

    /// At the last recharger. It must be within reach.
    void take(Energy more) {
        const Duration longer = battery.timeFor(more);
        if (longer > Duration()) {
            earliest = earliestAfter(longer);
            latest = max(latest, earliest);
            for (size_t clock = 0; clock < sinceCharging; ++clock) {
                clocks[clock] = clockAfter(clock, longer);
            }
            battery.leaves += longer;
            battery.spare -= longer;
        }
        cost += battery.price * more;
        battery.charge += more;
        battery.taken += more;
        battery.room = positivePart(battery.room - more);
        battery.unhurried = positivePart(battery.unhurried - more);
    }

private:
    [[nodiscard]] Duration untilCharged(size_t clock) const {
        return clocks[clock].least - clocks[sinceCharging].least;
    }
};

/// The labels at one point of a route that no others beat.
class RouteFront {
public:
    /// What tells labels apart, beyond their terms.
    struct Criteria {
        const Terms* terms = nullptr;
        bool mindsLength = false;
        bool mindsStint = false;
        bool mindsPaid = false;
        bool mindsDistance = false;
        bool mindsCharge = false;
        bool mindsTrips = false;
        bool mindsExtras = false;
        bool mindsChoices = false; ///< In traffic, the clocks cannot tell which is better at another hour.
        bool tradesDelays = false; ///< A later departure may be forced, or pay.
        bool isExact = false;      ///< In that trade.
    };

    [[nodiscard]] std::span<const RouteLabel> labels() const { return labels_; }
    void clear() { labels_.clear(); }
    void offer(const Criteria& criteria, const RouteLabel& label);
    /// Once all are offered. False if it had to drop one that might be best.
    bool narrow(const Criteria& criteria, size_t width);

private:
    std::vector<RouteLabel> labels_;
};

} // namespace routewright::shift
