#pragma once

#include "domain/units.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace routewright::search {

/// The price of breaking each rule. Soft prices follow how often the search breaks it; a strict one rules it out.
template <size_t Count>
class Penalties {
public:
    using Excess = std::array<double, Count>;

    /// Dearer than any insertion that keeps the rules.
    static constexpr Cost prohibitive{1e14};

    void setScale(Cost typicalLeg, const Excess& typicalExcess) {
        for (size_t rule = 0; rule < Count; ++rule) {
            weights_[rule] = firstWeights_[rule] = 6 * typicalLeg.value / typicalExcess[rule];
        }
    }

    void setStrict(bool strict) { step_ = strict ? prohibitive.value * 2 : 0; }

    /// Of the whole plan, that the observed routes make up. A part may break a rule only so much less often.
    void setShare(double share) { share_ = share; }

    /// For each unit of excess, strict or not.
    [[nodiscard]] Cost weight(size_t rule) const { return Cost(weights_[rule]); }

    [[nodiscard]] Cost operator()(const Excess& excess) const {
        double total = 0;
        for (size_t rule = 0; rule < Count; ++rule) {
            total += excess[rule] > 0 ? step_ + (weights_[rule] * excess[rule]) : 0;
        }
        return Cost(total);
    }

    /// Call once an iteration, with the number of routes that break each rule.
    void observe(const std::array<int, Count>& breaches) {
        for (size_t rule = 0; rule < Count; ++rule) {
            kept_[rule] += breaches[rule] == 0 ? 1 : 0;
        }
        if (++observed_ < window) {
            return;
        }
        // Quick to find their level, and then slow: prices that swing faster than the plan can follow only shake it.
        constexpr double wantedBreaches = 0.65;
        pace_ = std::max(0.006, pace_ / (1 + (pace_ / 18)));
        for (size_t rule = 0; rule < Count; ++rule) {
            const double broken = 1 - (static_cast<double>(kept_[rule]) / window);
            const double factor = std::exp(pace_ * (broken - (wantedBreaches * share_)));
            weights_[rule] = std::clamp(weights_[rule] * factor, firstWeights_[rule] * 1e-3, firstWeights_[rule] * 1e7);
        }
        kept_ = {};
        observed_ = 0;
    }

private:
    static constexpr int window = 100;

    Excess weights_{};
    Excess firstWeights_{};
    double step_ = 0;
    double share_ = 1;
    std::array<int, Count> kept_{};
    int observed_ = 0;
    double pace_ = 0.06;
};

} // namespace routewright::search
