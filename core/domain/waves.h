#pragma once

#include "domain/scenario.h"

/// When an order of `dispatch` may leave.
namespace routewright {

/// From an order's own wave to the last that a plan is made to send it with.
inline constexpr Duration longestPostponement(minutesPerDay);

/// That of the order's own wave, from which its minutes run.
[[nodiscard]] inline Duration ownDepartureOf(const WaveRules& rules, const Job& job) {
    return rules.departureOf(rules.waveOf(job.orderedAt));
}

/// The first wave that leaves at that time or later, but for the rounding in a sum of minutes.
[[nodiscard]] inline int firstWaveFrom(const WaveRules& rules, Duration time) {
    return rules.waveOf(time - rules.preparation - Duration(1e-6));
}

/// The wave whose departure is nearest.
[[nodiscard]] inline int waveLeavingAt(const WaveRules& rules, Duration time) {
    return firstWaveFrom(rules, time - (rules.interval / 2));
}

/// By its windows, and by max_delivery_time.
[[nodiscard]] inline Duration latestStartOf(const WaveRules& rules, const Job& job) {
    const Duration open = job.delivery.windows.empty() ? Duration::unlimited() : job.delivery.windows.back().latest;
    return min(min(job.delivery.window.latest, open), ownDepartureOf(rules, job) + rules.maxDeliveryTime);
}

[[nodiscard]] inline bool mayLeaveWith(const WaveRules& rules, const Job& job, int wave) {
    const int own = rules.waveOf(job.orderedAt);
    return wave == own || (wave > own && rules.postponing != Postponing::Never &&
                           rules.interval * (wave - own) <= longestPostponement);
}

} // namespace routewright
