#pragma once

#include "rules/legs/search.h"
#include "rules/stock/search.h"
#include "solver/route_evaluator.h"

namespace routewright::solver {

/// All that one route must keep.
using GeneralRules = FurtherRules::After<StockRule, LateLoadRule, LateLoadRule, TimeRule, RoadRule>;

[[nodiscard]] inline TimeRule timeRuleForSearch(const Formulation& formulation) {
    TimeRule times(formulation);
    times.waiveForOccasionalDrivers(formulation);
    return times;
}

[[nodiscard]] inline GeneralRules generalRules(const Formulation& formulation,
                                               std::unique_ptr<search::RouteEvaluator> evaluator) {
    return FurtherRules::after(formulation, std::move(evaluator), StockRule(formulation),
                               LateLoadRule(formulation, weightKind), LateLoadRule(formulation, volumeKind),
                               timeRuleForSearch(formulation), RoadRule(formulation));
}

} // namespace routewright::solver
