#pragma once

#include "rules/loading/search.h"

#include <cstdint>

namespace routewright::solver {

/// Tells the search what a loading and lateness add to a route's direct legs.
class Appraiser {
public:
    static constexpr int patience = 0;

    explicit Appraiser(const Loader& loader) : loader_(&loader) {}

    [[nodiscard]] Cost evaluate(int type, std::span<const int> stops, search::ChangedRange /*changed*/,
                                Cost ceiling) const {
        return loader_->surchargeOf(type, stops, ceiling);
    }
    [[nodiscard]] static Cost least(int /*type*/, Duration /*work*/) { return {}; }

private:
    const Loader* loader_;
};

/// Some depot must stock all of a route's orders. The loader would find that out too, but only place by place.
class StockRule {
public:
    /// A bit for each depot that would do. Beyond 64, depots share bits, which only makes the rule lenient.
    using Summary = std::uint64_t;

    explicit StockRule(const Formulation& formulation) : stock_(formulation.instance().stops.size()) {
        for (int stop = 0; stop < std::ssize(stock_); ++stop) {
            for (int depot = 0; depot < std::ssize(formulation.scenario().depots); ++depot) {
                const bool wouldDo = !formulation.isFromDepot(stop) || formulation.jobAt(stop).isStockedAt(depot);
                stock_[stop] |= wouldDo ? Summary{1} << (depot % 64) : 0;
            }
        }
    }

    [[nodiscard]] static Summary start(int /*type*/) { return ~Summary{0}; }
    [[nodiscard]] Summary visit(int stop) const { return stock_[stop]; }
    [[nodiscard]] static Summary end(int /*type*/) { return ~Summary{0}; }
    [[nodiscard]] static Summary join(Summary a, const search::Link& /*link*/, Summary b) { return a & b; }
    [[nodiscard]] static double excess(int /*type*/, Summary route) { return route == 0 ? 1 : 0; }
    [[nodiscard]] static double excessWith(int type, Summary route, Summary stop) { return excess(type, route & stop); }
    [[nodiscard]] static double typicalExcess() { return 1; }

private:
    std::vector<Summary> stock_;
};

} // namespace routewright::solver
