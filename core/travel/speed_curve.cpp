#include "travel/speed_curve.h"

#include <algorithm>
#include <cmath>

namespace routewright {

SpeedCurve::SpeedCurve(std::span<const Change> changes, Duration cycle)
    : slowest_(std::ranges::min(changes, {}, &Change::factor).factor) {
    const auto groundUntil = [this](Duration time) {
        return periods_.back().ground + (time - periods_.back().start) * periods_.back().factor;
    };
    for (const auto [time, factor] : changes) {
        if (periods_.empty()) {
            periods_.push_back({.factor = factor, .slowness = 1 / factor});
        } else if (factor != periods_.back().factor) {
            periods_.back().end = time;
            periods_.push_back({time, groundUntil(time), factor, 1 / factor});
        }
    }
    periods_.back().end = cycle_ = periods_.size() > 1 ? cycle : Duration::unlimited();
    cycleGround_ = groundUntil(cycle_);

    const size_t slots = std::min<size_t>(32 * periods_.size(), 4096);
    slotsPerMinute_ = static_cast<double>(slots - 1) / (periods_.back().start.value + 1);
    for (size_t slot = 0; slot < slots; ++slot) {
        // A little early, for the sake of rounding.
        const Duration begins((static_cast<double>(slot) - 1e-6) / slotsPerMinute_);
        firstInSlot_.push_back(
            static_cast<int>(std::ranges::upper_bound(periods_, begins, {}, &Period::end) - periods_.begin()));
    }
}

[[gnu::always_inline]] inline SpeedCurve::Found SpeedCurve::periodAt(Duration time) const {
    Found found{};
    if ((time < Duration() || time >= cycle_) && cycle_.isLimited()) [[unlikely]] {
        const double cycles = std::floor(time / cycle_);
        found.time = cycle_ * cycles;
        found.ground = cycleGround_ * cycles;
        time -= found.time;
    }
    const double slot = std::clamp(time.value * slotsPerMinute_, 0.0, static_cast<double>(firstInSlot_.size() - 1));
    found.period = &periods_[firstInSlot_[static_cast<int>(slot)]];
    while (time >= found.period->end && found.period != &periods_.back()) {
        ++found.period;
    }
    return found;
}

Duration SpeedCurve::groundAt(Duration time) const {
    const auto [period, begins, ground] = periodAt(time);
    return ground + period->ground + (time - begins - period->start) * period->factor;
}

Duration SpeedCurve::timeAt(Duration ground) const {
    const double cycles = cycle_.isLimited() ? std::floor(ground / cycleGround_) : 0;
    ground -= cycles != 0 ? cycleGround_ * cycles : Duration();
    const Period& period =
        std::ranges::upper_bound(periods_.begin() + 1, periods_.end(), ground, {}, &Period::ground)[-1];
    return (cycles != 0 ? cycle_ * cycles : Duration()) + period.start + (ground - period.ground) * period.slowness;
}

Duration SpeedCurve::nextChangeAfter(Duration time) const {
    // Rounding must not give back the change that the caller has just reached.
    const Found found = periodAt(time + Duration(1e-7));
    return found.time + found.period->end;
}

double SpeedCurve::fastestFactorWithin(TimeWindow span) const {
    double fastest = periodAt(span.earliest).period->factor;
    const Duration last = min(span.latest, span.earliest + cycle_);
    for (Duration time = nextChangeAfter(span.earliest); time < last; time = nextChangeAfter(time)) {
        fastest = std::max(fastest, periodAt(time + Duration(1e-7)).period->factor);
    }
    return fastest;
}

Duration SpeedCurve::arrival(Duration leaves, Duration ground) const {
    const auto [period, begins, before] = periodAt(leaves);
    const Duration steady = leaves + ground * period->slowness;
    return steady <= begins + period->end ? steady : timeAt(groundAt(leaves) + ground);
}

Duration SpeedCurve::departure(Duration arrives, Duration ground) const {
    const auto [period, begins, before] = periodAt(arrives);
    const Duration steady = arrives - ground * period->slowness;
    return steady >= begins + period->start ? steady : timeAt(groundAt(arrives) - ground);
}

/// The loss bends only where the pause begins or ends at a change.
Duration SpeedCurve::bestPause(TimeWindow starts, Duration length) const {
    constexpr Duration rounding(1e-9);
    Duration best = starts.earliest;
    Duration least = groundBetween(best, best + length);
    for (Duration start = best; start < starts.latest;) {
        start = min(starts.latest, min(nextChangeAfter(start), nextChangeAfter(start + length) - length));
        if (const Duration lost = groundBetween(start, start + length); lost < least - rounding) {
            best = start;
            least = lost;
        }
    }
    return best;
}

Duration Way::timeInTraffic(Duration now) const {
    if (!std::isfinite(now.value) || ground <= Duration()) {
        return ground;
    }
    return isMirrored ? -now - curve->departure(-now, ground) : curve->arrival(now, ground) - now;
}

Duration Way::groundIn(Duration now, Duration driven) const {
    if (!std::isfinite(now.value) || !std::isfinite(driven.value)) {
        return driven;
    }
    const Duration covered =
        isMirrored ? curve->groundBetween(-now - driven, -now) : curve->groundBetween(now, now + driven);
    // Rounding must not leave a crumb of the leg.
    return covered > ground - Duration(1e-9) ? ground : covered;
}

Duration Way::bestPause(Duration now, TimeWindow window, Duration length) const {
    const Duration first = max(now, window.earliest);
    const Duration last = min(window.latest, now + timeFrom(now));
    if (curve == nullptr || last <= first) {
        return first;
    }
    return isMirrored ? -curve->bestPause({-last - length, -first - length}, length) - length
                      : curve->bestPause({first, last}, length);
}

} // namespace routewright
