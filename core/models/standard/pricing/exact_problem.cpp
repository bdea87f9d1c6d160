#include "models/standard/pricing/exact_problem.h"

#include "models/standard/pricing/fleet_cuts.h"
#include "models/standard/pricing/full_resources.h"
#include "models/standard/pricing/pricers.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright::standard {
namespace {

using exact::infinity;
using proving::Goal;
using proving::Part;

exact::Matrix<double> arcCosts(const Formulation& formulation, const Part& part, int type, Goal goal,
                               const FleetLimits& limits) {
    const search::Instance& instance = formulation.instance();
    const Tariff tariff = goal == Goal::LeastCost ? formulation.driverOf(type).tariff : Tariff{};
    exact::Matrix costs(limits.depot + 1, infinity);
    for (int to = 0; to <= limits.depot; ++to) {
        const int target = to == limits.depot ? instance.types[type].endPlace : instance.stops[part.stops[to]].place;
        const search::Usage visit = to == limits.depot ? search::Usage{} : instance.stops[part.stops[to]].usage;
        for (int from = 0; from <= limits.depot; ++from) {
            if (limits.hasArc(from, to) != 0) {
                const bool leaves = from == limits.depot;
                const int origin = leaves ? instance.types[type].startPlace : instance.stops[part.stops[from]].place;
                costs(from, to) = ((leaves ? tariff.fixed : Cost()) +
                                   variableCost(tariff, visit + formulation.legs()(origin, target)))
                                      .value;
            }
        }
    }
    return costs;
}

std::shared_ptr<const exact::Pricer> leanestPricer(const std::shared_ptr<const FleetLimits>& limits) {
    return limits->isPlain() ? plainPricer(limits) : fullPricer(limits);
}

} // namespace

proving::CompleteProblem exactProblems(const Formulation& formulation) {
    return [&formulation](exact::Problem& problem, const Part& part, Goal goal, const exact::Limits& engineLimits) {
        Fleets fleets;
        const auto poll = [&] {
            // A small problem is finished even so, for the sake of its first bound.
            if (part.types.size() * part.stops.size() > 300) {
                engineLimits.poll();
            }
        };
        for (const int type : part.types) {
            poll();
            const auto limits =
                fleets.emplace_back(std::make_shared<const FleetLimits>(formulation, part, type, goal, poll));
            problem.fleets.push_back({.count = formulation.instance().types[type].count,
                                      .costs = arcCosts(formulation, part, type, goal, *limits),
                                      .pricer = leanestPricer(limits)});
            if (std::optional<FleetLimits> relaxed = limits->relaxed()) {
                problem.fleets.back().relaxedPricer =
                    leanestPricer(std::make_shared<const FleetLimits>(std::move(*relaxed)));
            }
        }
        addCapacityCuts(problem, formulation, part);
        addTwoPathCuts(problem, std::move(fleets));
    };
}

std::string obstacleToProof(const Formulation& formulation) {
    std::vector<int> pairs(formulation.instance().types.size());
    for (const search::Task& task : formulation.instance().tasks) {
        for (const int type : task.types) {
            pairs[type] += task.isPair() ? 1 : 0;
        }
    }
    return std::ranges::any_of(pairs, [](int count) { return count > OpenPairs::capacity; })
               ? fmt::format("There is no bound for more than {} shop-to-door jobs a day.", OpenPairs::capacity)
               : "";
}

} // namespace routewright::standard
