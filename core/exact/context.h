#pragma once

#include "exact/cost_grid.h"
#include "exact/limits.h"

namespace routewright::exact {

/// What all nodes of one tree share, the best plan's cost above all.
class Context {
public:
    using OnPlan = std::function<void(std::span<const Column> routes)>;

    Context(const Problem& problem, const Limits& limits, OnPlan onPlan)
        : problem_(&problem), limits_(&limits), grid_(problem), onPlan_(std::move(onPlan)) {}

    [[nodiscard]] const Problem& problem() const { return *problem_; }
    [[nodiscard]] const Limits& limits() const { return *limits_; }
    [[nodiscard]] const CostGrid& grid() const { return grid_; }

    [[nodiscard]] double bestCost() const { return bestCost_; }

    /// Only plans that cost less are looked for, and bounds speak of those alone.
    [[nodiscard]] double cutoff() const { return cutoff_.value; }
    [[nodiscard]] double resolution() const { return cutoff_.resolution; }

    /// A plan found elsewhere.
    void learn(std::span<const Column> routes, double cost) {
        if (cost < bestCost_) {
            double routesCost = 0;
            for (const Column& route : routes) {
                routesCost += route.cost;
            }
            bestCost_ = cost;
            cutoff_ = std::ranges::min(cutoff_, grid_.cutoffFor(cost, routesCost), {}, &Cutoff::value);
        }
    }

    /// Takes the routes if they are a plan, and a better one. True if they are a plan.
    bool offer(std::span<const Column> routes) {
        const double cost = problem_->costOf(routes);
        if (cost < bestCost_) {
            learn(routes, cost);
            onPlan_(routes);
        }
        return cost < infinity;
    }

private:
    const Problem* problem_;
    const Limits* limits_;
    CostGrid grid_;
    OnPlan onPlan_;
    double bestCost_ = infinity;
    Cutoff cutoff_;
};

} // namespace routewright::exact
