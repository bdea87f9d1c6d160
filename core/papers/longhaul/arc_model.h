#pragma once

#include "papers/arc_model/arc_method.h"
#include "solver/scheduling/truck.h"

namespace routewright::longhaul {

using namespace scheduling;

/// The arc-flow model. Each way between two stops has a binary variable, so rechargers may be reused and follow each
/// other. Time, work, energy and goods flow along the arcs, which needs no big number but the horizon.
class ArcModel final : public proving::ArcProgram {
public:
    /// The trucks must outlive it. It gives up once it is too large for CBC, or must stop.
    ArcModel(const Trucks& trucks, const lp::MustStop& mustStop);

    [[nodiscard]] bool isBuilt() const override {
        return isBuilt_ && trucks_->rechargersLeftOut() == 0 && !trucks_->thinsPaths();
    }

    [[nodiscard]] std::vector<search::Tour> toursOf(std::span<const double> values) const override;

private:
    struct Link {
        int type;
        int from; ///< A stop, or none for the depot.
        int to;
        lp::Sum use;
    };

    const Trucks* trucks_;
    std::vector<Link> links_;
    bool isBuilt_ = false;
};

} // namespace routewright::longhaul
