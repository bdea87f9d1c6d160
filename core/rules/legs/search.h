#pragma once

#include "search/rules.h"
#include "travel/leg_table.h"

namespace routewright::solver {

/// Counts the legs that have no road or are longer than `max_leg`. As a rule with a price, rather than a wall, it lets
/// the search build a route whose stops can be reached only through each other.
class RoadRule {
public:
    using Summary = int;

    explicit RoadRule(const LegTable& legs) : legs_(&legs) {}

    [[nodiscard]] static Summary start(int /*type*/) { return 0; }
    [[nodiscard]] static Summary visit(int /*stop*/) { return 0; }
    [[nodiscard]] static Summary end(int /*type*/) { return 0; }

    [[nodiscard]] Summary join(Summary a, const search::Link& link, Summary b) const {
        return a + b + (legs_->isAllDrivable() || legs_->isDrivable(link.from, link.to) ? 0 : 1);
    }

    [[nodiscard]] static double excess(int /*type*/, Summary route) { return route; }
    [[nodiscard]] static double excessWith(int /*type*/, Summary /*route*/, Summary /*stop*/) { return 0; }
    [[nodiscard]] static double typicalExcess() { return 1; }

private:
    const LegTable* legs_;
};

} // namespace routewright::solver
