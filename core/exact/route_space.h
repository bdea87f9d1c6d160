#pragma once

#include "exact/pricer.h"
#include "exact/route_list.h"

namespace routewright::exact {

/// What one round of pricing found.
struct Offers {
    std::vector<Column> columns; ///< Below zero, the cheapest first.
    double leastReducedCost = 0;
    /// If the pricing was exact: the reduced costs of a plan's routes add up to no less.
    std::optional<double> leastTotal;
};

/// The routes that an improving plan may use in one part of the tree: first as graphs to label, later as a list.
class RouteSpace {
public:
    RouteSpace(const Problem& problem, const Limits& limits);

    [[nodiscard]] const RouteList* list() const { return list_ ? &*list_ : nullptr; }
    [[nodiscard]] size_t bytes() const;

    /// In the last exact pricing's hardest direction.
    [[nodiscard]] size_t labelCount() const { return labelCount_; }

    /// A list is always priced exactly. Throws OutOfRoom if a vehicle type needs more labels than that, or too much
    /// memory.
    [[nodiscard]] Offers price(const Prices& prices, Effort effort, size_t mostLabels);

    /// Drops the arcs or listed routes that only routes with a reduced cost of at least `gap` use.
    /// False if that was too much work.
    bool narrow(const Prices& prices, double gap);

    /// Changes to a list, unless it would take more than those bytes, or too much work.
    bool enumerate(const Master& master, const Prices& prices, double gap, size_t mostBytes);

    /// For a route that has turned out dearer.
    void correct(const Column& route) {
        if (list_) {
            list_->correct(route);
        }
    }

    /// Grows the ng sets against the flow's cycles. True if they changed.
    bool forbidCycles(const Flow& flow);

    /// Makes labelling easier, and bounds weaker. False if the sets are as small as they get.
    bool shrinkNgSets();

    /// Takes the columns that are plainly not in this space out of the master.
    void prune(Master& master) const;

private:
    [[nodiscard]] Pricing pricingFor(int vehicleType, const Prices& prices, size_t mostLabels) const;
    [[nodiscard]] Priced priceVehicleType(int vehicleType, const Prices& prices, Effort effort, size_t mostLabels);
    [[nodiscard]] size_t labelsForBounding() const;

    const Problem* problem_;
    const Limits* limits_;
    std::vector<Graph> graphs_;
    std::vector<double> middles_;
    NgSets ng_;
    int largestNgSize_;
    size_t labelCount_ = 0;
    int nextVehicleType_ = 0; ///< Where heuristic pricing goes on, if there are many.
    std::optional<RouteList> list_;
};

} // namespace routewright::exact
