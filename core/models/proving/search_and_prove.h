#pragma once

#include "models/model.h"
#include "models/proving/prover.h"
#include "search/worker.h"

namespace routewright::proving {

/// What a model brings to the two engines.
struct Engines {
    const search::Instance* instance = nullptr;
    search::WorkerFactory workers;
    CompleteProblem completeProblem;
    Standings::TourCost tourCost;
    std::function<Plan(const search::Assignment&)> buildPlan;
    /// The search also minimises something that costs nothing, so a proof does not end it.
    bool searchBreaksTies = false;
    /// Why the model can give no bound for this scenario, if so.
    std::string obstacle;
};

/// Runs the method `search`, `auto` or `exact`. The last two run a proof beside the search, and end once it is done.
[[nodiscard]] Plan searchAndProve(const SolveRequest& request, const Engines& engines);

} // namespace routewright::proving
