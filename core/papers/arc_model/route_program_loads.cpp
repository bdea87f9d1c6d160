// The rows of RouteProgram about stock and capacity.

#include "papers/arc_model/route_program.h"

#include <algorithm>

namespace routewright::solver {

using lp::Sum;
using search::none;

/// One loading at most, and before each of a depot's jobs one that has the goods.
void RouteProgram::addStock(const Duty& duty, double positions) {
    const auto firstLoading = std::ranges::find_if(duty.nodes, [&](int node) { return isLoading(node); });
    const std::span loadings(firstLoading, duty.nodes.end());
    Sum loads;
    for (const int loading : loadings) {
        loads += served(loading);
    }
    program.addConstraint(loads - duty.entries.at(none), {.upper = 0});
    for (const int stop : std::span(duty.nodes.begin(), firstLoading)) {
        if (!formulation_->isFromDepot(stop)) {
            continue;
        }
        Sum hasGoods;
        for (const int loading : loadings) {
            if (formulation_->jobAt(stop).isStockedAt(nodes_[loading].call - formulation_->loadingAt(0))) {
                hasGoods += served(loading);
                const Sum both = served(loading) + duty.entries.at(stop);
                program.addConstraint(nodes_[stop].position - nodes_[loading].position - (both * positions),
                                      {.lower = 1 - (2 * positions)});
            }
        }
        program.addConstraint(duty.entries.at(stop) - hasGoods, {.upper = 0});
    }
}

void RouteProgram::addLoads(int kind) {
    if (!LoadData(*formulation_, kind).isLimiting()) {
        return;
    }
    std::vector<double> totals(formulation_->instance().typesByDay.size());
    for (const Node& node : nodes_) {
        const LoadProfile profile = loadProfileAt(*formulation_, node.call, kind);
        totals[node.day] += (profile.fromDepot + positivePart(profile.change)).value;
    }
    std::vector<Sum> loads;
    for (const Node& node : nodes_) {
        loads.push_back(one(program.addVariable({0, totals[node.day]})));
    }
    for (const auto& [arc, use] : uses_) {
        const LoadProfile profile = loadProfileAt(*formulation_, nodes_[arc.second].call, kind);
        const double change = (profile.change - profile.fromDepot).value;
        requireIf(use, loads[arc.second] - loads[arc.first], change,
                  totals[nodes_[arc.second].day] + std::max(change, 0.0));
    }
    for (const Duty& duty : duties_) {
        addCapacity(duty, kind, loads, totals[nodes_[duty.nodes.front()].day]);
    }
}

/// `loads` are what is on board after each node, and `total` is the most that they can be.
void RouteProgram::addCapacity(const Duty& duty, int kind, std::span<const Sum> loads, double total) {
    const Driver& driver = formulation_->driverOf(duty.type);
    const double capacity = std::min(total, driver.capacityOf(kind).value);
    const auto profileAt = [&](int node) { return loadProfileAt(*formulation_, nodes_[node].call, kind); };
    Sum fromDepot;
    Sum atEnd;
    for (const int node : duty.nodes) {
        fromDepot += duty.entries.at(node) * profileAt(node).fromDepot.value;
        atEnd += duty.entries.at(node) * profileAt(node).change.value;
        capIf(duty.entries.at(node), loads[node], capacity, total);
    }
    for (const Sum& load : {fromDepot, atEnd}) {
        program.addConstraint(load - (duty.entries.at(none) * capacity), {.upper = 0});
    }
    const bool loadsOnTheWay = driver.isOccasional() && formulation_->scenario().settings.loadRule == LoadRule::OnBoard;
    for (const auto& [arc, variable] : duty.arcs) {
        const bool takesGoods = loadsOnTheWay ? isLoading(arc.second) : arc.first == none;
        if (takesGoods || arc.first == none) {
            const Sum before = (arc.first == none ? Sum() : loads[arc.first]) + (takesGoods ? fromDepot : Sum());
            const double change = (profileAt(arc.second).change - profileAt(arc.second).fromDepot).value;
            requireIf(one(variable), loads[arc.second] - before, change,
                      (arc.first == none ? total : total + capacity) + std::max(change, 0.0));
        }
    }
}

} // namespace routewright::solver
