#include "solver/pricing/exact_problem.h"

#include "solver/pricing/cuts.h"
#include "solver/pricing/pricers.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright::solver {
namespace {

using exact::infinity;
using proving::Goal;
using proving::Part;

} // namespace

exact::Matrix<double> arcCosts(const VehicleLayout& layout, const VehicleLimits& limits) {
    exact::Matrix costs(limits.depot + 1, infinity);
    for (int from = 0; from <= limits.depot; ++from) {
        for (int to = 0; to <= limits.depot; ++to) {
            costs(from, to) = limits.hasArc(from, to) != 0 ? layout.arcCost(from, to) : infinity;
        }
    }
    return costs;
}

std::function<void()> pollFor(const Part& part, const exact::Limits& limits) {
    // A small problem is finished even so, for the sake of its first bound.
    return [&limits, isLarge = part.types.size() * part.stops.size() > 300] {
        if (isLarge) {
            limits.poll();
        }
    };
}

proving::CompleteProblem exactProblems(const Formulation& formulation) {
    return [&formulation](exact::Problem& problem, const Part& part, Goal goal, const exact::Limits& engineLimits) {
        LimitsByType vehicleTypes;
        const std::function<void()> poll = pollFor(part, engineLimits);
        for (const int type : part.types) {
            poll();
            const VehicleLayout layout(formulation, part, type, goal);
            const auto limits =
                vehicleTypes.emplace_back(std::make_shared<const VehicleLimits>(formulation, layout, poll));
            problem.vehicleTypes.push_back({.count = formulation.instance().types[type].count,
                                            .costs = arcCosts(layout, *limits),
                                            .pricer = leanestPricer(limits)});
            if (std::optional<VehicleLimits> relaxed = limits->relaxed()) {
                problem.vehicleTypes.back().relaxedPricer =
                    leanestPricer(std::make_shared<const VehicleLimits>(std::move(*relaxed)));
            }
        }
        addCapacityCuts(problem, formulation, part);
        addTwoPathCuts(problem, std::move(vehicleTypes));
    };
}

std::string obstacleToProof(const Formulation& formulation) {
    std::vector<int> pairs(formulation.instance().types.size());
    for (const search::Task& task : formulation.instance().tasks) {
        for (const int type : task.types) {
            pairs[type] += task.isPair() ? 1 : 0;
        }
    }
    return std::ranges::any_of(pairs, [](int count) { return count > exact::OpenPairs::capacity; })
               ? fmt::format("There is no bound for more than {} shop-to-door jobs a day.", exact::OpenPairs::capacity)
               : "";
}

} // namespace routewright::solver
