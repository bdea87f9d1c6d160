#pragma once

#include "lp/program_builder.h"
#include "rules/load/search.h"
#include "solver/scheduling/path_finder.h"

#include <functional>

namespace routewright::longhaul {

using namespace scheduling;

/// Writes one vehicle type's variables and constraints into the arc-flow model. Times are in hours, and energy and
/// goods are shares of the vehicle's, which suits CBC's tolerances.
class VehicleFlows {
public:
    struct Arc {
        int from = search::none; ///< A stop, or none for the depot.
        int to = search::none;
        std::vector<RechargingPath> paths;
        lp::Sum use;           ///< One binary variable for each way.
        lp::Sum extraCharging; ///< For the energy that was used before the arc.
    };

    /// It gives up, and leaves the program unfinished, once `mustGiveUp`.
    VehicleFlows(const Trucks& trucks, int type, lp::ProgramBuilder& program, lp::Sum& cost,
                 const lp::MustStop& mustGiveUp);

    [[nodiscard]] const std::vector<Arc>& arcs() const { return arcs_; }

private:
    /// What an arc takes from the stop that it leaves, and hands to the arcs that leave its next.
    struct Carried {
        lp::Sum taken;
        lp::Sum handedOn;
    };

    [[nodiscard]] const Node& origin(const Arc& arc) const {
        return arc.from == search::none ? truck_->start : truck_->nodes[arc.from];
    }
    [[nodiscard]] const Node& target(const Arc& arc) const {
        return arc.to == search::none ? truck_->end : truck_->nodes[arc.to];
    }

    /// A variable that is zero unless the arc is used.
    [[nodiscard]] lp::Sum amountOn(const lp::Sum& use, double most);
    [[nodiscard]] static lp::Sum overPaths(const Arc& arc, const std::function<double(const RechargingPath&)>& valueOf);
    void conserve(const std::function<Carried(Arc&)>& carry);

    [[nodiscard]] std::vector<RechargingPath> pathsOver(const Arc& arc);
    [[nodiscard]] double mostLayovers(const Arc& arc) const;
    [[nodiscard]] Duration horizon() const;

    void addArcs(const lp::MustStop& mustGiveUp);
    void addEnergy();
    void addTimes();
    void addGoods(int kind);
    void addOrder();

    const Formulation* formulation_;
    const Truck* truck_;
    int type_;
    lp::ProgramBuilder* program_;
    lp::Sum* cost_;
    PathFinder finder_;
    std::vector<Arc> arcs_;
};

} // namespace routewright::longhaul
