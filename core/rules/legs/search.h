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

    explicit RoadRule(const Formulation& formulation) : legs_(&formulation.legs()) {
        for (int type = 0; type < std::ssize(formulation.instance().types); ++type) {
            drivesDirectly_.push_back(formulation.mayDetour(type) ? 0 : 1);
        }
    }

    [[nodiscard]] bool isLimiting() const {
        return !legs_->isAllDrivable() && std::ranges::contains(drivesDirectly_, 1);
    }

    [[nodiscard]] static Summary start(int /*type*/) { return 0; }
    [[nodiscard]] static Summary visit(int /*stop*/) { return 0; }
    [[nodiscard]] static Summary end(int /*type*/) { return 0; }

    [[nodiscard]] Summary join(int type, Summary a, const search::Link& link, Summary b) const {
        return a + b + (drivesDirectly_[type] == 0 || legs_->isDrivable(link.from, link.to) ? 0 : 1);
    }

    [[nodiscard]] static double excess(int /*type*/, Summary route) { return route; }
    [[nodiscard]] static double excessWith(int /*type*/, Summary /*route*/, Summary /*stop*/) { return 0; }
    [[nodiscard]] static double typicalExcess() { return 1; }

private:
    const LegTable* legs_;
    /// By type. A vehicle that may go by way of a depot or a recharger is left to the evaluator.
    std::vector<std::uint8_t> drivesDirectly_;
};

} // namespace routewright::solver
