#pragma once

#include "lp/program_builder.h"
#include "models/longhaul/scheduling/truck.h"

namespace routewright::longhaul {

/// The arc-flow model. Each way between two stops has a binary variable, so rechargers may be reused and follow each
/// other. Time, work, energy and goods flow along the arcs, which needs no big number but the horizon.
class ArcModel {
public:
    /// The trucks must outlive it. It gives up once it is too large for CBC, or must stop.
    ArcModel(const Trucks& trucks, const lp::MustStop& mustStop);

    [[nodiscard]] bool isBuilt() const { return isBuilt_; }

    /// False if there were too many ways to pass time by rechargers to list them all. Its optimum is then no bound.
    [[nodiscard]] bool hasAllWays() const { return hasAllWays_; }

    [[nodiscard]] lp::ProgramBuilder& program() { return program_; }

    /// As a search scores them.
    [[nodiscard]] const lp::Sum& cost() const { return cost_; }
    [[nodiscard]] const lp::Sum& missing() const { return missing_; }

    [[nodiscard]] std::vector<search::Tour> toursOf(std::span<const double> values) const;

private:
    struct Link {
        int type;
        int from; ///< A stop, or none for the depot.
        int to;
        lp::Sum use;
    };

    const Trucks* trucks_;
    lp::ProgramBuilder program_;
    lp::Sum cost_;
    lp::Sum missing_;
    std::vector<Link> links_;
    bool isBuilt_ = false;
    bool hasAllWays_ = true;
};

} // namespace routewright::longhaul
