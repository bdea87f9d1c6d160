#pragma once

#include "search/rules.h"
#include "solver/formulation.h"

namespace routewright::solver {

/// What the changes from the usual drivers and days cost.
class ChangeCostRule {
public:
    /// A lone stop is priced once it is joined, when the vehicle is known.
    struct Summary {
        int stop = search::none;
        Cost cost;
    };

    explicit ChangeCostRule(const Formulation& formulation) : formulation_(&formulation) {}

    [[nodiscard]] bool isLimiting() const { return formulation_->pricesChanges(); }
    [[nodiscard]] static Summary start(int /*type*/) { return {}; }
    [[nodiscard]] static Summary visit(int stop) { return {.stop = stop}; }
    [[nodiscard]] static Summary end(int /*type*/) { return {}; }
    [[nodiscard]] Summary join(int type, Summary a, const search::Link& /*link*/, Summary b) const {
        return {.cost = cost(type, a) + cost(type, b)};
    }
    [[nodiscard]] Cost cost(int type, Summary route) const {
        return route.stop == search::none ? route.cost : formulation_->changeCostAt(type, route.stop);
    }
    [[nodiscard]] Cost leastCost(int type, Summary route) const { return cost(type, route); }
    [[nodiscard]] static double excess(int /*type*/, Summary /*route*/) { return 0; }
    [[nodiscard]] static double excessWith(int /*type*/, Summary /*route*/, Summary /*stop*/) { return 0; }
    [[nodiscard]] static double typicalExcess() { return 1; }

private:
    const Formulation* formulation_;
};

} // namespace routewright::solver
