#pragma once

#include "domain/settings.h"

/// The figures of the rules on drivers' hours. A stint runs from leaving or a layover to the next layover or the end.
namespace routewright {

struct LegalHours {
    Duration shortestLayover;
    Duration longestLayover;
    Duration stintDriving;
    Duration stintLength; ///< In the US, only driving must end by then.
    Duration wheelTime;   ///< Of driving between two breaks...
    Duration wheelBreak;  ///< ...of this length.
    Duration routeHours;  ///< On duty in the US, and of driving in the EU.
};

[[nodiscard]] constexpr Duration hoursOf(double hours) {
    return Duration(hours * minutesPerHour);
}

/// 49 CFR 395.3, for property-carrying drivers.
inline constexpr LegalHours usHours{.shortestLayover = hoursOf(10),
                                    .longestLayover = hoursOf(24),
                                    .stintDriving = hoursOf(11),
                                    .stintLength = hoursOf(14),
                                    .wheelTime = hoursOf(8),
                                    .wheelBreak = Duration(30),
                                    .routeHours = hoursOf(70)};

/// Regulation 561/2006, articles 6 to 8.
inline constexpr LegalHours euHours{.shortestLayover = hoursOf(11),
                                    .longestLayover = hoursOf(24),
                                    .stintDriving = hoursOf(9),
                                    .stintLength = hoursOf(13),
                                    .wheelTime = hoursOf(4.5),
                                    .wheelBreak = Duration(45),
                                    .routeHours = hoursOf(56)};

/// The rule must not be None.
[[nodiscard]] constexpr const LegalHours& legalHoursOf(HoursRule rule) {
    return rule == HoursRule::Us ? usHours : euHours;
}

namespace eu {

/// No shorter break counts. It is also the first part of a split break from driving...
inline constexpr Duration shortestBreak(15);
/// ...and this the second.
inline constexpr Duration secondPart(30);

/// Directive 2002/15, article 5: of work between two breaks.
inline constexpr Duration longestWork = hoursOf(6);
inline constexpr Duration longDay = hoursOf(9);

/// In all, in a stint with so much work.
[[nodiscard]] constexpr Duration breaksOwedFor(Duration work) {
    return Duration(work > longDay ? 45 : work > longestWork ? 30 : 0);
}

} // namespace eu
} // namespace routewright
