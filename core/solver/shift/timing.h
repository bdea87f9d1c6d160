#pragma once

#include "domain/scenario.h"
#include "solver/ramp.h"

#include <array>
#include <cstdint>

/// Times a route under the rules of a working day: several windows, setups, releases, reloads, breaks and pay.
namespace routewright::shift {

using solver::timeRounding;

/// The time since an event that may itself be moved, such as the departure. If the present is at t, the event can be
/// no later than min(t - least, pivot).
struct Clock {
    Duration least;
    Duration pivot = Duration::unlimited();

    [[nodiscard]] Duration at(Duration time) const { return max(least, time - pivot); }
    [[nodiscard]] bool isAsShortAs(const Clock& other) const {
        return least <= other.least + timeRounding && pivot >= other.pivot - timeRounding;
    }
};

/// Every timing has these two. Its user adds others.
inline constexpr size_t sinceLeaving = 0;
inline constexpr size_t sinceRest = 1;

/// A bit for each of a driver's breaks.
using BreakSet = std::uint8_t;

/// All the timetables of a path whose windows and pauses are chosen. Every limit says that one time is at most so long
/// after another, so for any present time, all clocks are least at once: when all before is as late as it can be.
template <size_t Clocks>
struct Timing {
    Duration earliest; ///< The present lies from here...
    Duration latest;   ///< ...to here, unless the vehicle waits.
    std::array<Clock, Clocks> clocks;
    BreakSet settled = 0; ///< Breaks that were taken, or that the departure makes needless.

    void pass(Duration time) {
        earliest += time;
        latest += time;
        for (Clock& clock : clocks) {
            clock.least += time;
        }
    }

    /// For a drive that traffic makes so much longer than its least. At another hour it may be quicker, so the clocks
    /// that move with the departure stay as they are, and remain lower bounds.
    void slowDown(Duration time) {
        earliest += time;
        latest = max(latest, earliest);
        clocks[sinceRest].least += time;
    }

    /// Has the present lie within the window. Returns by how much it misses, and then turns time back or forth to fit.
    Duration confine(TimeWindow window) {
        const Duration missed = positivePart(max(earliest - window.latest, window.earliest - latest));
        earliest = min(max(earliest, window.earliest), window.latest);
        latest = max(earliest, min(latest, window.latest));
        for (Clock& clock : clocks) {
            clock.pivot = min(clock.pivot, window.latest - clock.least);
        }
        return missed;
    }

    /// Returns by how much the clock is over.
    Duration limit(size_t clock, Duration most) {
        const Duration over = positivePart(clocks[clock].least - most);
        clocks[clock].least -= over;
        return over + confine({-Duration::unlimited(), clocks[clock].pivot + most});
    }

    void restart(size_t clock) { clocks[clock] = {.pivot = latest}; }
};

} // namespace routewright::shift
