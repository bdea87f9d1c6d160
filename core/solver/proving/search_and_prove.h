#pragma once

#include "search/search.h"
#include "solver/proving/prover.h"
#include "solver/request.h"

namespace routewright::proving {

/// What the solver brings to the two engines.
struct Engines {
    const search::Instance* instance = nullptr;
    search::WorkerFactory workers;
    CompleteProblem completeProblem;
    Incumbent::TourCost tourCost;
    std::function<Plan(const search::Assignment&)> buildPlan;
    /// The search also minimises something that costs nothing, so a proof does not end it.
    bool searchBreaksTies = false;
    search::AnnealingSchedule schedule = search::usualSchedule;
    double proofsShare = 1; ///< Of the time that it usually gets before the search takes its core.
    bool dives = false;     ///< The search may then call `tourCost` for any tour.
    /// Why there can be no bound for this scenario, if so.
    std::string obstacle;
    /// Why a proof that has run to its end may leave a gap.
    std::string inconclusiveNote = "The proof ran into the limits of floating-point precision.";

    /// Where routes depend on each other.
    Incumbent::JointCost jointCost;
    std::optional<search::Assignment> start; ///< Of the search.
    /// Takes the place of prove(). It works on the parts of `relaxation`, which therefore tell its effort.
    std::function<ProofEnd(Incumbent&, const ProofTerms&)> ownProof;
    const Incumbent* relaxation = nullptr;
};

/// With no callbacks.
[[nodiscard]] search::SearchOptions searchOptionsFor(const SolveOptions& options, const Engines& engines);

/// With every task inserted that fits, and no search.
[[nodiscard]] search::Assignment completed(const SolveRequest& request, const Engines& engines,
                                           const search::Assignment& start);

/// Gives the plan the bound and the status that follow from a proven gap.
void noteGap(Plan& plan, std::optional<Cost> gap);

/// Runs the method `search`, `auto` or `exact`. The last two run a proof beside the search, and end once it is done.
[[nodiscard]] Plan searchAndProve(const SolveRequest& request, const Engines& engines);

} // namespace routewright::proving
