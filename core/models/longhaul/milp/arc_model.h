#pragma once

#include "models/longhaul/scheduling/truck.h"
#include "models/proving/arc_method.h"

namespace routewright::longhaul {

/// The arc-flow model. Each way between two stops has a binary variable, so rechargers may be reused and follow each
/// other. Time, work, energy and goods flow along the arcs, which needs no big number but the horizon.
class ArcModel final : public proving::ArcProgram {
public:
    /// The trucks must outlive it. It gives up once it is too large for CBC, or must stop.
    ArcModel(const Trucks& trucks, const lp::MustStop& mustStop);

    [[nodiscard]] bool isBuilt() const override { return isBuilt_ && trucks_->rechargersLeftOut() == 0; }

    /// False if there were too many ways to pass time by rechargers to list them all. Its optimum is then no bound.
    [[nodiscard]] bool hasAllWays() const { return hasAllWays_; }

    [[nodiscard]] std::string obstacle() const override {
        return hasAllWays_ ? "" : "The arc model cannot list all the ways by rechargers. For a bound, use exact.";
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
    bool hasAllWays_ = true;
};

} // namespace routewright::longhaul
