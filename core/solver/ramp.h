#pragma once

#include "domain/units.h"

#include <span>

namespace routewright::solver {

inline constexpr Duration timeRounding(1e-7);

/// A cost on time that is nothing up to a moment, jumps just after it, and then grows evenly. Priced lateness is one
/// without a jump. A discount is a sum of them, since a step's higher price is paid on all of the delay.
struct Ramp {
    Duration after;
    Cost jump;
    Rate<Cost, Duration> slope;

    [[nodiscard]] bool hasBegun(Duration time) const { return time > after + timeRounding; }
    [[nodiscard]] Cost at(Duration time) const { return hasBegun(time) ? jump + (slope * (time - after)) : Cost(); }

    /// What it adds beyond its cost at that time.
    [[nodiscard]] Ramp beyond(Duration time) const { return hasBegun(time) ? Ramp{time, {}, slope} : *this; }
};

[[nodiscard]] inline Cost costAt(std::span<const Ramp> ramps, Duration time) {
    Cost total;
    for (const Ramp& ramp : ramps) {
        total += ramp.at(time);
    }
    return total;
}

} // namespace routewright::solver
