#pragma once

#include "domain/clock.h"
#include "lp/benders/master.h"
#include "papers/flexible/single_level.h"

namespace routewright::flexible {

/// The single-level model, solved by `gbd` or `bdd`.
class DecomposedModel : public SingleLevelModel {
public:
    DecomposedModel(const solver::Formulation& formulation, lp::benders::Variant variant, Clock::time_point start)
        : SingleLevelModel(formulation), formulation_(&formulation), variant_(variant), start_(start) {}

    [[nodiscard]] lp::IntegerResult minimise(const lp::Sum& objective, double cutoff,
                                             const lp::MustStop& mustStop) override;

    /// On the cost as a search scores it, plus the offset.
    [[nodiscard]] std::vector<IterationBounds> boundsByIteration(double offset) const;

private:
    const solver::Formulation* formulation_;
    lp::benders::Variant variant_;
    Clock::time_point start_;
    std::vector<IterationBounds> bounds_;
};

} // namespace routewright::flexible
