#pragma once

#include "solver/pricing/plain_resources.h"

#include <boost/container/small_vector.hpp>

#include <algorithm>

namespace routewright::solver {

/// The plain limits, and the cost of delays. A forward path knows its time, and pays as it goes. A backward one pays as
/// if it began as early as can be, and carries what a later start would add.
class DelayResources {
public:
    using Forward = PlainResources::Forward;

    struct Backward {
        PlainResources::Backward plain;
        boost::container::small_vector<Ramp, 5> delayCost; ///< By the start here, in the order in which they begin.
    };

    explicit DelayResources(const std::shared_ptr<const VehicleLimits>& limits)
        : limits_(limits.get()), plain_(limits), isTwoWay_(limits->limitsDelays) {}

    [[nodiscard]] Forward start() const { return plain_.start(); }
    [[nodiscard]] Backward end() const { return {.plain = plain_.end()}; }

    double extend(Forward& path, int from, int to) const {
        const double verdict = plain_.extend(path, from, to);
        return verdict + costAt(limits_->delayCosts[to], path.earliest).value;
    }

    double extend(Backward& path, int to, int from) const {
        if (const double verdict = plain_.extend(path.plain, to, from); verdict > 0 || !isTwoWay_) {
            return verdict;
        }
        auto& ramps = path.delayCost;
        for (Ramp& ramp : ramps) {
            ramp.after -= limits_->transit(from, to);
        }
        for (const Ramp& ramp : limits_->delayCosts[from]) {
            ramps.insert(std::ranges::upper_bound(ramps, ramp.after, {}, &Ramp::after), ramp);
        }
        ramps.erase(std::ranges::lower_bound(ramps, path.plain.latest, {}, &Ramp::after), ramps.end());

        // Ramps that have begun even at the earliest start are paid up to it, and go on as one.
        const Duration earliest = limits_->windows[from].earliest;
        Cost paid;
        Ramp begun{.after = earliest};
        auto rest = ramps.begin();
        for (; rest != ramps.end() && rest->hasBegun(earliest); ++rest) {
            paid += rest->at(earliest);
            begun.slope.value += rest->slope.value;
        }
        if (rest != ramps.begin()) {
            *ramps.erase(ramps.begin(), rest - 1) = begun;
        }
        return paid.value;
    }

    [[nodiscard]] double join(const Forward& head, int from, int to, const Backward& tail) const {
        const double verdict = plain_.join(head, from, to, tail.plain);
        return verdict > 0 ? verdict : costAt(rampsOf(tail), head.earliest + limits_->transit(from, to)).value;
    }

    [[nodiscard]] static double dominanceGap(const Forward& a, const Forward& b) {
        return PlainResources::dominanceGap(a, b);
    }

    [[nodiscard]] static double dominanceGap(const Backward& a, const Backward& b) {
        const double verdict = PlainResources::dominanceGap(a.plain, b.plain);
        return verdict > 0 || a.delayCost.empty() ? verdict : mostAbove(rampsOf(a), rampsOf(b), b.plain.latest).value;
    }

    [[nodiscard]] double progress(const Forward& path) const { return plain_.progress(path); }
    [[nodiscard]] double progress(const Backward& path) const { return plain_.progress(path.plain); }
    [[nodiscard]] double span(int from, int to) const { return plain_.span(from, to); }
    [[nodiscard]] double limit() const { return plain_.limit(); }
    [[nodiscard]] static bool hasSurcharge() { return true; }
    [[nodiscard]] bool isTwoWay() const { return isTwoWay_; }

private:
    [[nodiscard]] static std::span<const Ramp> rampsOf(const Backward& path) {
        return {path.delayCost.data(), path.delayCost.size()};
    }

    /// The most by which one sum of ramps lies above another, up to a time. Both are in order.
    [[nodiscard]] static Cost mostAbove(std::span<const Ramp> a, std::span<const Ramp> b, Duration until) {
        const auto nextOf = [&](std::span<const Ramp> ramps) { return ramps.empty() ? until : ramps.front().after; };
        Cost most;
        Ramp lead{.after = min(nextOf(a), nextOf(b))};
        const auto begin = [&](std::span<const Ramp>& ramps, double sign) {
            // Ramps that only rounding tells apart jump together.
            for (; !ramps.empty() && ramps.front().after <= lead.after + (timeRounding / 100);
                 ramps = ramps.subspan(1)) {
                lead.jump += ramps.front().jump * sign;
                lead.slope.value += ramps.front().slope.value * sign;
            }
        };
        while (lead.after < until) {
            begin(a, 1);
            begin(b, -1);
            const Duration next = min(until, min(nextOf(a), nextOf(b)));
            const Cost atNext = lead.jump + (lead.slope * (next - lead.after));
            most = max(most, max(lead.jump, atNext));
            lead = {next, atNext, lead.slope};
        }
        return most;
    }

    const VehicleLimits* limits_;
    PlainResources plain_;
    /// Where delays have no limit, backward paths could seldom be compared, so they ignore them.
    bool isTwoWay_;
};

} // namespace routewright::solver
