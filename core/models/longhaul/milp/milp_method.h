#pragma once

#include "models/longhaul/milp/arc_model.h"
#include "models/longhaul/schedule_book.h"
#include "models/proving/search_and_prove.h"

namespace routewright::longhaul {

struct MilpResult {
    std::optional<std::vector<search::Tour>> tours;
    int missing = 0;
    std::optional<Cost> bound; ///< For plans with no more missing.
};

/// Among the plans that are no worse than the known score. It finds them itself, that one too.
[[nodiscard]] MilpResult solveArcModel(ArcModel& model, search::Score known, const lp::MustStop& mustStop);

/// The method `milp`. A short search comes first, so that there is a plan however little CBC achieves.
[[nodiscard]] Plan solveByMilp(const SolveRequest& request, const proving::Engines& engines, ScheduleBook& book);

} // namespace routewright::longhaul
