#include "papers/arc_model/arc_method.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright::proving {

MilpResult solveArcModel(ArcProgram& model, search::Score known, const lp::MustStop& mustStop) {
    MilpResult result{.missing = known.missing};
    if (known.missing > 0) {
        const lp::IntegerResult fewest =
            model.minimise(model.missing, static_cast<double>(known.missing) + 0.5, mustStop);
        if (fewest.values.empty()) {
            return result;
        }
        result.tours = model.toursOf(fewest.values);
        result.missing = std::llround(lp::valueOf(model.missing, fewest.values));
        if (!fewest.isExhaustive) {
            return result;
        }
    }
    model.program.addConstraint(model.missing, {.upper = static_cast<double>(result.missing)});
    const double cutoff = result.missing < known.missing ? 1e100 : (known.cost.value * (1 + 1e-5)) + 1e-3;
    const lp::IntegerResult cheapest = model.minimise(model.cost, cutoff, mustStop);
    if (!cheapest.values.empty()) {
        result.tours = model.toursOf(cheapest.values);
    }
    // If it rules out the known plan, it is at odds with the search, and its word is worth nothing.
    if (model.obstacle().empty() && cheapest.isExhaustive && !cheapest.values.empty()) {
        result.bound = Cost(lp::valueOf(model.cost, cheapest.values));
    } else if (model.obstacle().empty() && !cheapest.isExhaustive && cheapest.bound > -lp::infinity) {
        result.bound = Cost(cheapest.bound);
    }
    return result;
}

Plan solveByMilp(const SolveRequest& request, const Engines& engines, ArcProgram& model,
                 const std::function<void(const search::Tour&)>& scrutinise) {
    const SolveOptions& options = request.options;
    const search::Budget whole(request.start, options.timeLimitSeconds, {}, request.stop);
    const lp::MustStop mustStop = [&] { return whole.isOver(); };
    if (!model.isBuilt()) {
        SolveRequest instead = request;
        instead.options.method = "search";
        Plan plan = searchAndProve(instead, engines);
        plan.boundNote = "The arc model is too large for CBC, so this is the search's plan. " +
                         (engines.obstacle.empty() ? "For a bound, use exact." : engines.obstacle);
        return plan;
    }
    Incumbent incumbent(*engines.instance, engines.tourCost, engines.jointCost);
    const search::Budget opening(
        Clock::now(), options.timeLimitSeconds * std::clamp(1 - whole.spent(0), 0.0, 0.25),
        engines.instance->tasks.size() <= 16 ? options.iterations.value_or(2000) : options.iterations, request.stop);
    incumbent.offerFromSearch(search::runSearch(*engines.instance, engines.workers,
                                                opening.withDeadline(request.deadline()),
                                                searchOptionsFor(options, engines)));
    search::Assignment best = incumbent.summary().best;
    const auto planOf = [&](std::string_view foundBy) {
        Plan plan = engines.buildPlan(best);
        plan.foundBy = foundBy;
        return plan;
    };
    if (request.progress) {
        request.progress(planOf("search"));
    }
    const MilpResult result = solveArcModel(model, best.score, mustStop);
    bool isOwn = false;
    if (result.tours) {
        if (scrutinise) {
            std::ranges::for_each(*result.tours, scrutinise);
        }
        Incumbent own(*engines.instance, engines.tourCost, engines.jointCost);
        own.offerFromSearch({.tours = *result.tours});
        isOwn = !best.score.beats(own.summary().best.score);
        best = isOwn ? own.summary().best : best;
    }
    std::optional<Cost> gap;
    if (const Cost rounding = roundingIn(best) * 5 + Cost(1e-6);
        result.bound && result.missing == best.score.missing && *result.bound <= best.score.cost + rounding) {
        gap = *result.bound < best.score.cost - rounding ? best.score.cost - *result.bound : Cost();
    }
    Plan plan = planOf(isOwn ? options.method : "search");
    if (!gap) {
        plan.boundNote = model.obstacle().empty() ? "CBC found no bound in this time." : model.obstacle();
    }
    noteGap(plan, gap);
    if (!isOwn) {
        plan.boundNote += fmt::format("{}The opening search found this plan; {} found none as good.",
                                      plan.boundNote.empty() ? "" : " ", options.method);
    }
    return plan;
}

} // namespace routewright::proving
