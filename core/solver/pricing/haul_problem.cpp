#include "solver/pricing/haul_problem.h"

#include "exact/cuts/multistar_cuts.h"
#include "exact/labelling/evaluating_pricer.h"
#include "solver/pricing/cuts.h"
#include "solver/pricing/exact_problem.h"
#include "solver/pricing/haul_resources.h"

#include <fmt/core.h>

namespace routewright::scheduling {
namespace {

using exact::infinity;
using proving::Goal;
using proving::Part;
using solver::VehicleLimits;

/// One vehicle type, in the exact engine's terms.
class VehicleTypeMaker {
public:
    VehicleTypeMaker(ScheduleBook& book, const Part& part, int type, Goal goal, const exact::Limits& engineLimits)
        : book_(&book),
          mustStop_(engineLimits.mustStop),
          formulation_(&book.trucks().formulation()),
          part_(&part),
          type_(type),
          weight_(goal == Goal::LeastCost ? 1 : 0),
          finder_(std::make_shared<PathFinder>(book.trucks(), type)),
          limits_(std::make_shared<const VehicleLimits>(
              *formulation_, solver::VehicleLayout(*formulation_, part, type, goal), [&] { engineLimits.poll(); },
              solver::Driving{[this](int from, int to) { return leastTime(from, to); }, truck().mindsWaiting})),
          leastPaths_(limits_->depot + 1, infinity) {
        layOutNodes();
        layOutPaths(engineLimits);
    }

    [[nodiscard]] const std::shared_ptr<const VehicleLimits>& limits() const { return limits_; }

    [[nodiscard]] exact::VehicleType vehicleType() const {
        exact::VehicleType vehicleType{.count = formulation_->instance().types[type_].count, .costs = arcCosts()};
        const HaulResources resources(limits_, graph_);
        if (!graph_->truck.hasPlainLateness()) {
            vehicleType.pricer = std::make_shared<exact::EvaluatingPricer<HaulResources>>(resources, evaluate());
        } else {
            vehicleType.pricer = std::make_shared<exact::LabellingPricer<HaulResources>>(resources);
        }
        return vehicleType;
    }

private:
    [[nodiscard]] const Truck& truck() const { return book_->trucks()[type_]; }

    [[nodiscard]] std::optional<Duration> leastTime(int from, int to) const {
        const std::span<const RechargingPath> paths = finder_->best(from, to);
        return paths.empty() ? std::nullopt
                             : std::optional(std::ranges::min(paths | std::views::transform(&RechargingPath::elapsed)));
    }

    void layOutNodes() {
        Truck& own = graph_->truck;
        own.layoverCost = own.layoverCost * weight_;
        own.pricesDelays = own.pricesDelays && weight_ > 0;
        for (int vertex = 0; vertex < limits_->depot; ++vertex) {
            Node& node = graph_->nodes.emplace_back(own.nodes[part_->stops[vertex]]);
            node.window.latest = min(node.window.latest, limits_->windows[vertex].latest);
        }
        graph_->nodes.push_back(own.start);
        graph_->end = own.end;
    }

    void layOutPaths(const exact::Limits& engineLimits) {
        for (int from = 0; from <= limits_->depot; ++from) {
            engineLimits.poll();
            for (int to = 0; to <= limits_->depot; ++to) {
                const int origin = graph_->nodes[from].place;
                const int target = graph_->target(to).place;
                const bool hasArc = limits_->hasArc(from, to) != 0;
                append(hasArc ? finder_->best(origin, target) : std::span<const RechargingPath>());
                leastPaths_(from, to) = hasArc ? finder_->best(origin, target).front().cost.value * weight_ : infinity;
            }
        }
        graph_->finder = finder_;
    }

    void append(std::span<const RechargingPath> paths) const {
        PathsByArc& table = graph_->best;
        for (RechargingPath path : paths) {
            path.cost = (path.cost - paths.front().cost) * weight_;
            table.paths.push_back(path);
        }
        table.firsts.push_back(table.paths.size());
    }

    [[nodiscard]] exact::Matrix<double> arcCosts() const {
        exact::Matrix costs = leastPaths_;
        for (int to = 0; to < limits_->depot; ++to) {
            const Cost stop = variableCost(truck().tariff, formulation_->instance().stops[part_->stops[to]].usage) +
                              formulation_->changeCostAt(type_, part_->stops[to]);
            for (int from = 0; from <= limits_->depot; ++from) {
                costs(from, to) += (stop + (from == limits_->depot ? truck().tariff.fixed : Cost())).value * weight_;
            }
        }
        return costs;
    }

    [[nodiscard]] exact::Evaluate evaluate() const {
        return [book = book_, mustStop = mustStop_, part = part_, type = type_, isFree = weight_ == 0,
                leastPaths = leastPaths_](std::span<const int> stops, double ceiling, bool inFull) {
            double paid = 0;
            exact::forEachArc(stops, leastPaths.size() - 1, [&](int from, int to) { paid += leastPaths(from, to); });
            const Cost limit = isFree ? Cost::unlimited() : Cost(ceiling + paid);
            const auto [least, known] =
                book->costOf(type, part->stopsOf(stops), inFull ? Care::Full : Care::Fair, limit, mustStop);
            const auto beyondArcs = [&](Cost cost) {
                return cost >= limit ? infinity : isFree ? 0 : cost.value - paid;
            };
            return lp::Bounds{beyondArcs(least), beyondArcs(known)};
        };
    }

    ScheduleBook* book_;
    lp::MustStop mustStop_;
    const Formulation* formulation_;
    const Part* part_;
    int type_;
    double weight_; ///< Of costs.
    std::shared_ptr<PathFinder> finder_;
    std::shared_ptr<const VehicleLimits> limits_;
    exact::Matrix<double> leastPaths_;
    std::shared_ptr<HaulGraph> graph_ = std::make_shared<HaulGraph>(truck());
};

void addMultistarCuts(exact::Problem& problem, const Formulation& formulation, const Part& part) {
    std::vector<std::vector<solver::Tally>> tallies;
    std::ranges::transform(part.types, std::back_inserter(tallies),
                           [&](int type) { return solver::VehicleLayout(formulation, part, type).tallies(); });
    for (size_t measure = 0; measure < tallies.front().size(); ++measure) {
        std::vector<double> sizes;
        std::ranges::transform(tallies.front()[measure].amounts, std::back_inserter(sizes), &Load::value);
        const double total = std::ranges::fold_left(sizes, 0.0, std::plus());
        std::vector<double> capacities;
        for (const auto& own : tallies) {
            capacities.push_back(std::min(own[measure].limit.value, total) + solver::loadRounding.value);
        }
        if (std::ranges::min(capacities) < total && std::ranges::min(capacities) > total * 1e-4) {
            problem.separators.push_back(
                exact::multistarCuts(problem.taskOfStop, std::move(sizes), std::move(capacities)));
        }
    }
}

} // namespace

proving::CompleteProblem haulProblems(ScheduleBook& book) {
    return [&book](exact::Problem& problem, const Part& part, Goal goal, const exact::Limits& limits) {
        solver::LimitsByType vehicleTypes;
        for (const int type : part.types) {
            const VehicleTypeMaker maker(book, part, type, goal, limits);
            problem.vehicleTypes.push_back(maker.vehicleType());
            vehicleTypes.push_back(maker.limits());
        }
        solver::addCapacityCuts(problem, book.trucks().formulation(), part);
        addMultistarCuts(problem, book.trucks().formulation(), part);
        solver::addTwoPathCuts(problem, std::move(vehicleTypes));
    };
}

std::string obstacleToProof(const Trucks& trucks) {
    const size_t all = trucks.formulation().scenario().rechargers.size();
    if (trucks.thinsPaths() && trucks.rechargersLeftOut() == 0) {
        return "The ways by the rechargers are too many to try them all, so there is no bound.";
    }
    return trucks.rechargersLeftOut() == 0
               ? solver::obstacleToProof(trucks.formulation())
               : fmt::format("The plan draws on {} of the {} rechargers, so there is no bound.",
                             all - trucks.rechargersLeftOut(), all);
}

} // namespace routewright::scheduling
