#pragma once

#include "solver/shift/terms.h"

/// Where a driver may take breaks. A label here is a shift::Timing with two more members: `drive(Duration)`, and
/// `takeBreak(const Pause&)`, which must let the pause's length pass. In traffic, it drives at its earliest time.
namespace routewright::shift {

struct Pause {
    Duration length;
    TimeWindow window{-Duration::unlimited()}; ///< For its start.
    Duration opens;                            ///< The break's own earliest, where the window is a floating one's.
    bool isRest = false;                       ///< It counts for break_after, and may last longer.
    int number = search::none;                 ///< Among the driver's breaks.
    bool floats = false;
    bool mayWait = false; ///< Before it.
};

/// Shows the label of each departure that settles other breaks than those before it.
template <class Label>
void forEachDeparture(const Terms& terms, TimeWindow window, Label label, const auto& show) {
    label.latest = window.latest;
    label.clocks.fill({.pivot = label.latest});
    for (Duration leaves = window.earliest; leaves.isLimited() && leaves <= label.latest + timeRounding;) {
        label.earliest = leaves;
        leaves = Duration::unlimited();
        for (size_t index = 0; index < terms.breaks.size(); ++index) {
            if (const Duration over = terms.breaks[index].window.earliest + terms.breaks[index].length;
                over <= label.earliest) {
                label.settled |= 1U << index;
            } else {
                leaves = min(leaves, over);
            }
        }
        show(label);
    }
}

/// By when the label must take its next break, or be at its end.
[[nodiscard]] inline Duration nextBreakDue(const Terms& terms, BreakSet settled) {
    Duration due = Duration::unlimited();
    for (size_t index = 0; index < terms.breaks.size(); ++index) {
        due = ((settled >> index) & 1U) == 0 ? min(due, terms.breaks[index].window.latest) : due;
    }
    return due;
}

/// After something that cannot be broken off. Returns by how much a break is overdue.
template <class Label>
Duration keepBreaksDue(const Terms& terms, Label& label) {
    const Duration over = terms.breakAfter.isLimited() ? label.limit(sinceRest, terms.breakAfter) : Duration();
    return label.settled == terms.allBreaks()
               ? over
               : over + label.confine({-Duration::unlimited(), nextBreakDue(terms, label.settled)});
}

/// Takes the label over so much of the way's ground, in that time.
template <class Label>
void driveOver(Label& label, const Way& way, Duration ground, Duration time) {
    const Duration last = label.latest;
    label.drive(ground);
    if (way.curve != nullptr) [[unlikely]] {
        label.slowDown(time - ground);
        const Way part{ground, way.curve, way.isMirrored};
        label.latest = last.isLimited() ? max(label.earliest, last + part.timeFrom(last)) : last;
    }
}

/// Takes the label along the way for so long, and returns the rest.
template <class Label>
Way driveFor(Label& label, const Way& way, Duration time) {
    const Way rest = way.after(label.earliest, time);
    driveOver(label, way, way.curve == nullptr ? time : way.ground - rest.ground, time);
    return rest;
}

/// Where a vehicle is on a leg, after its breaks so far.
struct OnTheWay {
    Duration now;
    Way left;

    /// Returns its start.
    Duration pause(TimeWindow window, Duration length) {
        const Duration start = left.bestPause(now, window, length);
        left = left.after(now, start - now);
        left.ground = positivePart(left.ground);
        now = start + length;
        return start;
    }
    [[nodiscard]] Duration arrival() const { return now + left.timeFrom(now); }
};

/// Without break_after, it does not matter where on the leg a break falls. A vehicle that leaves at t <= latest arrives
/// at max(t + driving, earliest) + length, just as if it began the leg with a stop whose window opens `driving` sooner.
/// `free` is the earliest end of the break before on this leg. In traffic it does matter, and `truly` keeps track.
template <class Label>
void driveWithFloatingBreaks(const Terms& terms, Label label, const Way& way, Duration free, const OnTheWay& truly,
                             const auto& arrive) {
    for (size_t index = 0; index < terms.breaks.size(); ++index) {
        const auto [length, window] = terms.breaks[index];
        if (((label.settled >> index) & 1U) != 0 || max(label.earliest, free) > window.latest + timeRounding) {
            continue;
        }
        OnTheWay later = truly;
        if (way.curve != nullptr && later.pause(window, length) > window.latest + timeRounding) {
            continue;
        }
        const Pause pause{length,
                          {window.earliest - way.ground, window.latest},
                          window.earliest,
                          false,
                          static_cast<int>(index),
                          true,
                          true};
        Label paused = label;
        paused.latest = Duration::unlimited();
        paused.confine(pause.window);
        paused.takeBreak(pause);
        paused.settled |= 1U << index;
        driveWithFloatingBreaks(terms, paused, way, max(free, window.earliest) + length, later, arrive);
    }
    const bool isTimed = way.curve != nullptr && std::isfinite(truly.now.value);
    driveOver(label, way, way.ground, isTimed ? truly.arrival() - label.earliest : way.ground);
    arrive(label);
}

/// With break_after, each pause falls as late on the leg as it can, which leaves the most time until the next.
template <class Label>
void driveWithRests(const Terms& terms, Label label, const Way& way, bool hasArrived, const auto& arrive) {
    const Duration driving = way.timeFrom(label.earliest);
    const Duration awake = label.clocks[sinceRest].at(label.earliest);
    const Duration room = positivePart(terms.breakAfter - awake);
    const auto pauseAfter = [&](Duration driven, Pause pause) {
        Label paused = label;
        const Way rest = driveFor(paused, way, driven);
        // A vehicle waits only once it has arrived.
        pause.mayWait = driven >= driving && hasArrived;
        paused.latest = pause.mayWait ? Duration::unlimited() : paused.latest;
        if (driven < Duration() ||
            paused.confine(pause.window) + paused.limit(sinceRest, terms.breakAfter) > timeRounding) {
            return;
        }
        paused.takeBreak(pause);
        paused.settled |= pause.number == search::none ? 0U : 1U << pause.number;
        if (pause.isRest) {
            paused.latest = Duration::unlimited();
            paused.restart(sinceRest);
        }
        if (paused.limit(sinceRest, terms.breakAfter) <= timeRounding) {
            driveWithRests(terms, paused, rest, hasArrived, arrive);
        }
    };
    for (int index = 0; index < std::ssize(terms.breaks); ++index) {
        const auto [length, window] = terms.breaks[index];
        const Duration inTime = min(driving, window.latest - label.earliest);
        if (((label.settled >> index) & 1U) == 0) {
            pauseAfter(min(inTime, room), {max(length, terms.restLength), window, window.earliest, true, index});
            if (length < terms.restLength) {
                pauseAfter(min(inTime, room - length), {length, window, window.earliest, false, index});
            }
        }
    }
    if (driving > Duration() || awake > Duration() || label.clocks[sinceRest].pivot.isLimited()) {
        pauseAfter(min(driving, room), {.length = terms.restLength, .isRest = true});
    }
    if (driving <= room + timeRounding) {
        driveOver(label, way, way.ground, driving);
        arrive(label);
    }
}

/// Shows `arrive` the label at the end of a leg, once for each way to take breaks on it. Unless it `hasArrived`
/// then, this is only a part of the leg.
template <class Label>
void driveWithBreaks(const Terms& terms, const Label& label, const Way& way, const auto& arrive,
                     bool hasArrived = true) {
    if (terms.breakAfter.isLimited()) {
        driveWithRests(terms, label, way, hasArrived, arrive);
    } else {
        driveWithFloatingBreaks(terms, label, way, -Duration::unlimited(), {label.earliest, way}, arrive);
    }
}

} // namespace routewright::shift
