#pragma once

#include "rules/loading/search.h"

namespace routewright::crowd {

using namespace solver;

struct RulesResult {
    search::Assignment assignment;
    bool isFinished = true; ///< If not, it was stopped with jobs still to place.
};

/// The better of two plans. Each fills one vehicle after another by nearest insertion: the largest first and among
/// those the cheapest, or the other way round. Optional jobs come last, where they pay.
[[nodiscard]] RulesResult planByRulesOfThumb(const Loader& loader, const Deadline& deadline);

} // namespace routewright::crowd
