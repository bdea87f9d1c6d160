#pragma once

#include "domain/units.h"

#include <algorithm>
#include <array>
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
        for (size_t rule = 0; rule < Count; ++rule) {
            const double factor = kept_[rule] < window / 2 ? 1.03 : 1 / 1.03;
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
    std::array<int, Count> kept_{};
    int observed_ = 0;
};

} // namespace routewright::search
