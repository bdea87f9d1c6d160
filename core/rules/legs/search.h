#pragma once

#include "search/rules.h"
#include "solver/formulation.h"
#include "travel/leg_table.h"

#include <algorithm>

namespace routewright::solver {

/// Counts the legs that have no road or are longer than `max_leg`. As a rule with a price, rather than a wall, it lets
/// the search build a route whose stops can be reached only through each other.
class RoadRule {
public:
    using Summary = int;

    explicit RoadRule(const Formulation& formulation) {
        for (int type = 0; type < std::ssize(formulation.instance().types); ++type) {
            const LegTable& legs = formulation.legsOf(type);
            legs_.push_back(formulation.mayDetour(type) || legs.isAllDrivable() ? nullptr : &legs);
        }
    }

    [[nodiscard]] bool isLimiting() const {
        return std::ranges::any_of(legs_, [](const LegTable* legs) { return legs != nullptr; });
    }

    [[nodiscard]] static Summary start(int /*type*/) { return 0; }
    [[nodiscard]] static Summary visit(int /*stop*/) { return 0; }
    [[nodiscard]] static Summary end(int /*type*/) { return 0; }

    [[nodiscard]] Summary join(int type, Summary a, const search::Link& link, Summary b) const {
        return a + b + (legs_[type] == nullptr || legs_[type]->isDrivable(link.from, link.to) ? 0 : 1);
    }

    [[nodiscard]] static double excess(int /*type*/, Summary route) { return route; }
    [[nodiscard]] static double excessWith(int /*type*/, Summary /*route*/, Summary /*stop*/) { return 0; }
    [[nodiscard]] static double typicalExcess() { return 1; }

private:
    /// By type. Null if it can drive every leg, or may go by way of a depot or a recharger, which the evaluator sees
    /// to.
    std::vector<const LegTable*> legs_;
};

} // namespace routewright::solver
