#pragma once

#include "solver/formulation.h"

#include <cstdint>

namespace routewright::solver {

/// Some depot must stock all of a route's orders. The choice of depot would find that out too, but only place by place.
class StockRule {
public:
    /// A bit is clear for each depot that would do. Beyond 64, depots share bits, which only makes the rule lenient.
    using Summary = std::uint64_t;

    explicit StockRule(const Formulation& formulation)
        : stock_(formulation.instance().stops.size(), ~Summary{0}),
          isLimiting_(formulation.scenario().hasOccasionalDrivers()) {
        for (int stop = 0; isLimiting_ && stop < std::ssize(stock_); ++stop) {
            for (int depot = 0; depot < std::ssize(formulation.scenario().depots); ++depot) {
                const bool wouldDo = !formulation.isFromDepot(stop) || formulation.jobAt(stop).isStockedAt(depot);
                stock_[stop] &= ~(wouldDo ? Summary{1} << (depot % 64) : 0);
            }
        }
    }

    /// Another driver is given only what the home depot stocks.
    [[nodiscard]] bool isLimiting() const { return isLimiting_; }
    [[nodiscard]] static Summary start(int /*type*/) { return 0; }
    [[nodiscard]] Summary visit(int stop) const { return stock_[stop]; }
    [[nodiscard]] static Summary end(int /*type*/) { return 0; }
    [[nodiscard]] static Summary join(int /*type*/, Summary a, const search::Link& /*link*/, Summary b) {
        return a | b;
    }
    [[nodiscard]] static double excess(int /*type*/, Summary route) { return route == ~Summary{0} ? 1 : 0; }
    [[nodiscard]] static double excessWith(int type, Summary route, Summary stop) { return excess(type, route | stop); }
    [[nodiscard]] static double typicalExcess() { return 1; }

private:
    std::vector<Summary> stock_;
    bool isLimiting_;
};

} // namespace routewright::solver
