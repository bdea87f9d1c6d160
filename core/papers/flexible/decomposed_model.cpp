#include "papers/flexible/decomposed_model.h"

namespace routewright::flexible {

lp::IntegerResult DecomposedModel::minimise(const lp::Sum& objective, double cutoff, const lp::MustStop& mustStop) {
    if (&objective == &missing) {
        // How many jobs can be served does not depend on any price. The routes' variables come first in both models.
        RouteProgram routes(*formulation_, solver::shiftsOf(*formulation_));
        return routes.minimise(routes.missing, cutoff, mustStop);
    }
    const auto record = [this](const lp::benders::Iteration& iteration) {
        bounds_.push_back({iteration.lower, iteration.upper, secondsSince(start_), iteration.isFractional});
    };
    const lp::benders::Terms terms{variant_, cutoff, mustStop, record};
    auto [master, subproblem] = split();
    return lp::benders::minimise(std::move(master), objective, *subproblem, terms);
}

std::vector<IterationBounds> DecomposedModel::boundsByIteration(double offset) const {
    std::vector<IterationBounds> shifted = bounds_;
    for (IterationBounds& bounds : shifted) {
        bounds.lower += offset;
        bounds.upper = bounds.upper.transform([&](double upper) { return upper + offset; });
    }
    return shifted;
}

} // namespace routewright::flexible
