#pragma once

#include "domain/time_window.h"

#include <span>
#include <vector>

namespace routewright {

/// A speed that changes in steps through the day, after Ichoua, Gendreau and Potvin, "Vehicle dispatching with
/// time-dependent travel times". It changes mid-leg too, so leaving later never arrives earlier.
///
/// Ground is measured in the minutes that it takes at a factor of 1.
class SpeedCurve {
public:
    struct Change {
        Duration time;
        double factor = 1;
    };

    /// The changes rise from 0. They come back after each cycle, or else the last holds for ever.
    SpeedCurve(std::span<const Change> changes, Duration cycle);

    [[nodiscard]] double slowestFactor() const { return slowest_; }
    [[nodiscard]] double fastestFactorWithin(TimeWindow span) const;
    /// The first after that time. Unlimited if there is none.
    [[nodiscard]] Duration nextChangeAfter(Duration time) const;

    [[nodiscard]] Duration groundBetween(Duration from, Duration until) const {
        return groundAt(until) - groundAt(from);
    }
    [[nodiscard]] Duration arrival(Duration leaves, Duration ground) const;
    /// The last that arrives by then.
    [[nodiscard]] Duration departure(Duration arrives, Duration ground) const;
    /// The first of these starts at which so long a pause loses the least ground.
    [[nodiscard]] Duration bestPause(TimeWindow starts, Duration length) const;

private:
    struct Period {
        Duration start;
        Duration ground; ///< From 0 to its start.
        double factor = 1;
        double slowness = 1; ///< Its inverse.
        Duration end = Duration::unlimited();
    };
    struct Found {
        const Period* period;
        Duration time;   ///< At which its cycle begins.
        Duration ground; ///< Likewise.
    };

    [[nodiscard]] Found periodAt(Duration time) const;
    [[nodiscard]] Duration groundAt(Duration time) const;
    [[nodiscard]] Duration timeAt(Duration ground) const;

    std::vector<Period> periods_;
    std::vector<int> firstInSlot_; ///< The period at the start of each of many equal slots, which saves a search.
    double slotsPerMinute_ = 0;
    Duration cycle_;
    Duration cycleGround_;
    double slowest_;
};

/// What is left of a leg.
struct Way {
    Duration ground;
    const SpeedCurve* curve = nullptr; ///< Null where it takes that long at all hours.
    bool isMirrored = false;           ///< Time runs backwards, and is the negative of the clock's.

    [[nodiscard]] Duration timeFrom(Duration now) const {
        if (curve == nullptr) [[likely]] {
            return ground;
        }
        return timeInTraffic(now);
    }
    /// Once the vehicle has driven so long from then.
    [[nodiscard]] Way after(Duration now, Duration driven) const {
        return {ground - (curve == nullptr ? driven : groundIn(now, driven)), curve, isMirrored};
    }
    /// The part that is driven in that time.
    [[nodiscard]] Way part(Duration now, Duration driven) const {
        return {curve == nullptr ? driven : groundIn(now, driven), curve, isMirrored};
    }
    /// For a vehicle that sets out now and must begin so long a pause in the window, the start that arrives soonest.
    [[nodiscard]] Duration bestPause(Duration now, TimeWindow window, Duration length) const;

private:
    [[nodiscard]] Duration timeInTraffic(Duration now) const;
    [[nodiscard]] Duration groundIn(Duration now, Duration driven) const;
};

} // namespace routewright
