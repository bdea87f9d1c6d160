#include "models/standard/pricing/exact_problem.h"

#include "exact/cuts/set_cuts.h"
#include "models/standard/pricing/full_resources.h"
#include "models/standard/pricing/pricers.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright::standard {
namespace {

using exact::infinity;
using proving::Goal;
using proving::Part;
using Fleets = std::vector<std::shared_ptr<const FleetLimits>>;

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

void addCapacityCuts(exact::Problem& problem, const Formulation& formulation, const Part& part) {
    std::array<Tally, 3> tallies = talliesOf(formulation, part, part.types.front());
    for (const int type : part.types) {
        const std::array<Tally, 3> own = talliesOf(formulation, part, type);
        for (size_t index = 0; index < tallies.size(); ++index) {
            tallies[index].limit = max(tallies[index].limit, own[index].limit);
        }
    }
    for (const auto& [amounts, limit] : tallies) {
        std::vector<double> sizes(amounts.size());
        std::ranges::transform(amounts, sizes.begin(), &Load::value);
        if (const double total = std::ranges::fold_left(sizes, 0.0, std::plus()); total > limit.value) {
            problem.separators.push_back(
                exact::capacityCuts(problem.taskOfStop, std::move(sizes), (limit + loadRounding).value));
        }
    }
}

/// By the earliest start at each last stop of each subset. It goes by windows alone, and allows waiting.
bool mayVisitInARow(const FleetLimits& limits, std::span<const int> stops) {
    const size_t count = stops.size();
    std::vector earliest((size_t{1} << count) * count, Duration::unlimited());
    for (size_t first = 0; first < count; ++first) {
        earliest[((size_t{1} << first) * count) + first] = limits.windows[stops[first]].earliest;
    }
    for (size_t state = 0; state < earliest.size(); ++state) {
        const size_t visited = state / count;
        const int from = stops[state % count];
        for (size_t next = 0; earliest[state].isLimited() && next < count; ++next) {
            const TimeWindow window = limits.windows[stops[next]];
            const Duration start = max(earliest[state] + limits.transit(from, stops[next]), window.earliest);
            if (((visited >> next) & 1U) == 0 && limits.hasArc(from, stops[next]) != 0 &&
                start <= window.latest + timeRounding) {
                Duration& known = earliest[((visited | (size_t{1} << next)) * count) + next];
                known = min(known, start);
            }
        }
    }
    return std::ranges::any_of(std::span(earliest).last(count), &Duration::isLimited);
}

void addTwoPathCuts(exact::Problem& problem, Fleets fleets) {
    const auto hasDeadlines = [](const auto& fleet) {
        return std::ranges::any_of(fleet->windows, &Duration::isLimited, &TimeWindow::latest);
    };
    if (std::ranges::all_of(fleets, hasDeadlines)) {
        problem.separators.push_back(
            exact::twoPathCuts(problem.taskOfStop, [fleets = std::move(fleets)](std::span<const int> stops) {
                return std::ranges::any_of(fleets, [&](const auto& fleet) { return mayVisitInARow(*fleet, stops); });
            }));
    }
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
