#pragma once

#include "check/audit.h"

#include <cstdint>

/// A route as its driver's log shows it, from the events alone.
namespace routewright {

enum class Activity : std::uint8_t { Driving, Working, Waiting, Break, Layover };

struct Spell {
    Activity activity = Activity::Driving;
    int event = 0; ///< Its own, or the one that it leads up to.
    Duration start;
    Duration end;

    [[nodiscard]] Duration length() const { return end - start; }
    [[nodiscard]] bool isWork() const { return activity == Activity::Driving || activity == Activity::Working; }
    [[nodiscard]] bool isOffDuty() const { return activity == Activity::Break || activity == Activity::Layover; }
};

/// In order. The figures must have their arrivals.
[[nodiscard]] std::vector<Spell> spellsOf(const Route& route, const RouteFigures& figures);

/// The three lines of a paper log.
enum class DutyStatus : std::uint8_t { OffDuty, Driving, OnDuty };

struct LogEntry {
    DutyStatus status = DutyStatus::OffDuty;
    int event = -1; ///< As a spell's. None before and after the route.
    Duration start;
    Duration end;
};

/// From one midnight to the next.
struct LogDay {
    int number = 0; ///< From 0, on the route's clock.
    std::vector<LogEntry> entries;

    [[nodiscard]] Duration total(DutyStatus status) const;
};

/// Each day that the route touches.
[[nodiscard]] std::vector<LogDay> dailyLogOf(const Route& route, const RouteFigures& figures);

/// What is left on a driver's clocks. Below zero, it is overdrawn.
struct HoursLeft {
    Duration wheel;   ///< Of driving before a break.
    Duration work;    ///< Before a break. Unlimited in the US.
    Duration driving; ///< Before a layover.
    Duration stint;
    Duration route;
    Duration breaksOwed; ///< In the stint, so far.
};

/// The clocks at the end of each spell. The driver must have legal hours.
[[nodiscard]] std::vector<HoursLeft> hoursLeftAfter(std::span<const Spell> spells, const Driver& driver);
[[nodiscard]] HoursLeft hoursOnLeaving(const Driver& driver);

} // namespace routewright
