#pragma once

#include "routewright/plan.h"
#include "rules/breaks/search.h"

#include <optional>
#include <vector>

namespace routewright::shift {

/// One event of a route, with all choices made but its time.
struct Step {
    EventKind kind = EventKind::Start;
    int subject = search::none; ///< The call, or the recharger's place.
    Duration driving;           ///< Since the step before. In traffic, at the label's earliest time.
    TimeWindow window;          ///< For its start.
    Duration length;
    Duration longest; ///< Above the length if it may be drawn out.
    /// The earliest start of one of the driver's own breaks. A floating one's step lies at the start of its leg, and
    /// its event anywhere on it. Another may begin sooner, and run on into its window.
    Duration opens;
    TimeWindow ends;                            ///< For its end.
    Duration shiftEnds = Duration::unlimited(); ///< The driving before it, and its own work, are over by then.
    Duration sinceArrival; ///< A break after a visit ends at least so long after the vehicle came there.
    Energy used;           ///< By the legs that were begun since the step before.
    Energy energy;         ///< Taken at a recharger.
    Way way;               ///< In traffic, the leg that was begun since the step before.
    bool isRest = false;   ///< For break_after.
    bool floats = false;
    bool mayWait = false;         ///< Before it.
    bool endsInFirstPart = false; ///< Its last minutes are the first part of the EU's next break.

    [[nodiscard]] bool isAtRecharger() const {
        return kind == EventKind::Recharge || (isPause(kind) && subject != search::none);
    }
};

/// The time of each step's start, and then that of its end.
using Timetable = std::vector<Duration>;

/// A route's steps, and the limits between their times. Each of those says that one moment is at most so long after
/// another, so a week can time itineraries together.
class Itinerary {
public:
    /// The moment `last` is at most so long after `first`. Either may come first.
    struct Span {
        size_t first;
        size_t last;
        Duration most;
    };

    Itinerary() = default;
    /// The formulation must outlive it. It lengthens each stay at a recharger to what its energy takes.
    Itinerary(const Formulation& formulation, int type, std::vector<Step> steps);

    [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }
    [[nodiscard]] const std::vector<Span>& spans() const { return spans_; }
    [[nodiscard]] static bool isCall(const Step& step) {
        return step.kind == EventKind::Load || step.kind == EventKind::Pickup || step.kind == EventKind::Deliver;
    }
    [[nodiscard]] static size_t startOf(size_t step) { return 2 * step; }
    [[nodiscard]] static size_t endOf(size_t step) { return (2 * step) + 1; }

    /// The cheapest, and of those the earliest with the least waiting. None if rounding has left none.
    [[nodiscard]] std::optional<Timetable> bestTimetable() const;

    struct InTraffic {
        std::optional<Timetable> best;
        std::optional<Duration> missedDeparture; ///< One that would be better, were the pauses placed for it.
    };
    /// The same where the hour counts. A quick one tries fewer departures.
    [[nodiscard]] InTraffic bestTimetableInTraffic(bool isQuick) const;
    /// In traffic, the spans hold each leg's least time. This puts times off until the legs can be driven in them too.
    /// False if they do not settle.
    bool raiseInTraffic(Timetable& times, int mostPasses = 40) const;
    /// For times that are raised: whether they keep the windows, and the driver's hours.
    [[nodiscard]] bool holdsInTraffic(const Timetable& times) const;
    /// That keeps all later calls at their times.
    [[nodiscard]] Duration lastDepartureInTraffic(const Timetable& times) const;

    [[nodiscard]] Cost delayCostAt(const Timetable& times) const;
    /// With what traffic adds to the cost of driving.
    [[nodiscard]] Cost payAt(const Timetable& times) const;
    [[nodiscard]] Cost energyCost() const;
    [[nodiscard]] std::vector<Event> eventsAt(const Timetable& times) const;
    /// From the start to the end, with reloads and rechargers.
    [[nodiscard]] std::vector<int> places() const;
    /// With the loading and the reloads.
    [[nodiscard]] std::vector<int> calls() const;

    [[nodiscard]] std::span<const solver::Ramp> rampsAt(const Step& step) const;
    [[nodiscard]] const Recharger& rechargerAt(const Step& step) const;

private:
    /// The steps from the first after a place to the one at which the vehicle has reached the next.
    struct TimedLeg {
        size_t first;
        size_t arrival;
    };

    void findTimedLegs();
    /// Where the vehicle is when it drives on to the arrival. `show` is given each pause, the time driven to it and its
    /// start.
    OnTheWay followLeg(TimedLeg leg, const Timetable& times, const auto& show) const;
    /// The same steps with the driving that those times take, and no traffic.
    [[nodiscard]] std::vector<Step> stepsAt(const Timetable& times) const;
    [[nodiscard]] Timetable firstTimes() const;
    [[nodiscard]] bool isInTime(const Timetable& times) const;
    [[nodiscard]] bool keepsLegalHours(const Timetable& times) const;
    [[nodiscard]] Cost trafficCostAt(const Timetable& times) const;
    void drawOutLayovers(Timetable& times) const;

    void limitStretches();
    void limitLegalStints();
    /// Each moves the times only as far as the spans need. False if they do not settle.
    bool raise(Timetable& times) const;
    bool lower(Timetable& times) const;
    [[nodiscard]] Duration lastFreeStartOf(const Step& step) const;
    [[nodiscard]] Duration cheapestDeparture(const Timetable& earliest, TimeWindow range) const;

    void addPauseOrRecharge(std::vector<Event>& events, const Step& step, TimeWindow time) const;
    void goOffDutyWhileWaiting(std::vector<Event>& events, std::span<const Step> steps, const Timetable& times) const;

    const Formulation* formulation_ = nullptr;
    int type_ = 0;
    std::vector<Step> steps_;
    std::vector<TimedLeg> timedLegs_;
    std::vector<Span> spans_; ///< Those between neighbours first, in the order of time.
};

} // namespace routewright::shift
