#pragma once

#include "solver/route_evaluator.h"

namespace routewright::crowd {

struct RulesResult {
    search::Assignment assignment;
    bool isFinished = true; ///< If not, it was stopped with jobs still to place.
};

/// The better of two plans. Each fills one vehicle after another by nearest insertion: the largest first and among
/// those the cheapest, or the other way round. Optional jobs come last, where they pay.
[[nodiscard]] RulesResult planByRulesOfThumb(const solver::RouteEvaluator& evaluator, const Deadline& deadline);

} // namespace routewright::crowd
