#pragma once

#include "exact/problem.h"

#include <algorithm>
#include <utility>

namespace routewright::exact {

/// Grows sets of stops that a flow holds together.
class SetGrowth {
public:
    explicit SetGrowth(const Flow& flow) : inflows_(flow.arcs.size() - 1), links_(inflows_.size()) {
        const int depot = flow.arcs.size() - 1;
        for (int to = 0; to < depot; ++to) {
            for (int from = 0; from <= depot; ++from) {
                inflows_[to] += flow.arcs(from, to);
                if (const double both = flow.arcs(from, to) + flow.arcs(to, from); from != depot && both > 0) {
                    links_[to].push_back({from, both});
                }
            }
        }
    }

    /// Always adds the neighbour that best keeps the flow into the set low, less `pull` for that stop. `consider` gets
    /// each set on the way, and that flow.
    template <class Pull, class Consider>
    void from(int seed, size_t largest, Pull pull, Consider consider) const {
        std::vector<int> stops;
        std::vector<int> border{seed};
        std::vector<double> ties(inflows_.size());
        ties[seed] = 1e-12;
        for (double entering = 0; !border.empty() && stops.size() < largest;) {
            const auto best = std::ranges::max_element(
                border, {}, [&](int stop) { return ties[stop] - inflows_[stop] + pull(stop); });
            const int added = stops.emplace_back(*best);
            border.erase(best);
            entering += inflows_[added] - ties[added];
            for (const auto [other, both] : links_[added]) {
                if (std::exchange(ties[other], ties[other] + both) == 0) {
                    border.push_back(other);
                }
            }
            consider(std::span<const int>(stops), entering);
        }
    }

private:
    std::vector<double> inflows_;
    std::vector<std::vector<lp::Entry>> links_;
};

} // namespace routewright::exact
