#include "exact/first_master.h"

#include <algorithm>

namespace routewright::exact {
namespace {

/// Each task's least share, and an equal part of what its route costs beyond those.
Duals guessDuals(const Problem& problem, const CostGrid& grid, std::span<const Column> routes) {
    Duals duals = grid.leastShares;
    for (const Column& route : routes) {
        std::vector<int> tasks;
        double rest = route.cost;
        for (const int stop : route.stops) {
            // One that is free to leave out earns no route anything.
            if (const std::optional<int> task = problem.taskServedAt(stop);
                task && problem.tasks[*task].omissionCost != 0.0) {
                tasks.push_back(*task);
                rest -= grid.leastShares[*task];
            }
        }
        for (const int task : tasks) {
            duals[task] += rest / static_cast<double>(tasks.size());
        }
    }
    return duals;
}

} // namespace

Master firstMaster(const Problem& problem, const CostGrid& grid, std::span<const Column> routes) {
    double penalty = 8 * grid.unit;
    for (const Column& route : routes) {
        penalty = std::max(penalty, route.cost);
    }
    return {problem, grid.unit, penalty, guessDuals(problem, grid, routes)};
}

} // namespace routewright::exact
