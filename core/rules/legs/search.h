#pragma once

#include "search/rules.h"
#include "solver/formulation.h"
#include "travel/leg_table.h"

#include <algorithm>
#include <ranges>

namespace routewright::solver {

/// Counts the legs that have no road or are longer than `max_leg`. As a rule with a price, rather than a wall, it lets
/// the search build a route whose stops can be reached only through each other.
class RoadRule {
public:
    using Summary = int;

    explicit RoadRule(const Formulation& formulation) : formulation_(&formulation), legs_(&formulation.legs()) {}

    [[nodiscard]] bool isLimiting() const {
        const auto types = std::views::iota(0, static_cast<int>(formulation_->instance().types.size()));
        return !legs_->isAllDrivable() &&
               !std::ranges::all_of(types, [&](int type) { return formulation_->mayDetour(type); });
    }

    [[nodiscard]] static Summary start(int /*type*/) { return 0; }
    [[nodiscard]] static Summary visit(int /*stop*/) { return 0; }
    [[nodiscard]] static Summary end(int /*type*/) { return 0; }

    [[nodiscard]] Summary join(int /*type*/, Summary a, const search::Link& link, Summary b) const {
        return a + b + (legs_->isDrivable(link.from, link.to) ? 0 : 1);
    }

    /// A vehicle that may go by way of a depot or a recharger is left to the evaluator.
    [[nodiscard]] double excess(int type, Summary route) const {
        return route > 0 && !formulation_->mayDetour(type) ? route : 0;
    }
    [[nodiscard]] static double excessWith(int /*type*/, Summary /*route*/, Summary /*stop*/) { return 0; }
    [[nodiscard]] static double typicalExcess() { return 1; }

private:
    const Formulation* formulation_;
    const LegTable* legs_;
};

} // namespace routewright::solver
