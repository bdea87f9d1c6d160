#include "solver/pricing/shift_problem.h"

#include "exact/labelling/evaluating_pricer.h"
#include "rules/all.h"
#include "solver/pricing/cuts.h"
#include "solver/pricing/exact_problem.h"
#include "solver/pricing/pricers.h"
#include "solver/pricing/shift_resources.h"
#include "solver/shift/schedule_book.h"

namespace routewright::solver {
namespace {

/// Between two stops, the direct way and that with a reload, where they can be driven.
class Ways {
public:
    Ways(const Formulation& formulation, int type)
        : legs_(&formulation.legsOf(type)), driver_(&formulation.driverOf(type)) {}

    /// None if there is no way. `measure` is given the driving, and the time at the depot.
    template <class Measure>
    [[nodiscard]] auto least(int from, int to, Measure measure) const {
        const int depot = driver_->startPlace;
        std::optional best =
            legs_->isDrivable(from, to) ? std::optional(measure((*legs_)(from, to), Duration())) : std::nullopt;
        if (driver_->mayReload() && from != depot && to != driver_->endPlace.value_or(legs_->anywhere()) &&
            legs_->isDrivable(from, depot) && legs_->isDrivable(depot, to)) {
            const Leg in = (*legs_)(from, depot);
            const Leg out = (*legs_)(depot, to);
            const auto own = measure(Leg{in.distance + out.distance, in.duration + out.duration}, driver_->reloadTime);
            best = min(own, best.value_or(own));
        }
        return best;
    }

private:
    const LegTable* legs_;
    const Driver* driver_;
};

exact::Matrix<double> shiftArcCosts(const Ways& ways, const VehicleLayout& layout, const VehicleLimits& limits,
                                    Rate<Cost, Duration> pay) {
    Tariff tariff = layout.tariff;
    tariff.perMinute.value += pay.value;
    exact::Matrix costs(limits.depot + 1, exact::infinity);
    for (int from = 0; from <= limits.depot; ++from) {
        for (int to = 0; to <= limits.depot; ++to) {
            if (limits.hasArc(from, to) != 0) {
                const auto driving = ways.least(layout.origin(from), layout.target(to), [&](Leg leg, Duration stay) {
                    return search::travelCost(tariff, leg) + pay * stay;
                });
                costs(from, to) = (driving.value_or(Cost()) + (from == limits.depot ? tariff.fixed : Cost()) +
                                   (to == limits.depot ? Cost()
                                                       : variableCost(tariff, layout.vertices[to].usage) +
                                                             layout.vertices[to].changeCost))
                                      .value;
            }
        }
    }
    return costs;
}

Duration lastOpeningOf(const Formulation& formulation, const shift::Terms& terms, std::span<const int> stops) {
    Duration last =
        terms.breakAfter.isLimited() || !terms.mayWait ? Duration::unlimited() : terms.reloadWindow.earliest;
    for (const int stop : stops) {
        // A release holds up the whole trip, however long that has been under way.
        last = max(last, formulation.releaseAt(stop) > Duration() ? Duration::unlimited()
                                                                  : formulation.windowsAt(stop).back().earliest);
    }
    for (const Break& own : terms.breaks) {
        last = max(last, own.window.earliest);
    }
    return last;
}

/// For a route whose labels only bound the cost of its delays.
exact::Evaluate evaluation(shift::ScheduleBook& book, const ShiftResources& resources,
                           std::shared_ptr<const ShiftGraph> graph) {
    return [&book, labels = std::make_shared<exact::LabellingPricer<ShiftResources>>(resources),
            graph = std::move(graph)](std::span<const int> vertices, double /*ceiling*/, bool /*inFull*/) {
        const auto depot = static_cast<int>(graph->stops.size());
        std::vector<int> stops;
        std::ranges::transform(vertices, std::back_inserter(stops), [&](int vertex) { return graph->stops[vertex]; });
        double ofArcs = 0;
        exact::forEachArc(vertices, depot, [&](int from, int to) { ofArcs += graph->arcCosts(from, to); });
        const auto schedule = book.scheduleOf(graph->type, stops, shift::Request::Care::Full);
        for (const int stop : stops) {
            ofArcs -= graph->formulation->changeCostAt(graph->type, stop).value;
        }
        const double known = std::max(0.0, schedule->cost.value - ofArcs);
        return lp::Bounds{schedule->isBest ? known : std::min(known, labels->surcharge(vertices, depot)), known};
    };
}

exact::VehicleType shiftTypeOf(const Formulation& formulation, shift::ScheduleBook& book, const proving::Part& part,
                               int type, proving::Goal goal, const std::function<void()>& poll,
                               LimitsByType& relaxations) {
    const Scenario& scenario = formulation.scenario();
    const double weight = goal == proving::Goal::LeastCost ? 1 : 0;
    const Ways ways(formulation, type);
    VehicleLayout layout(formulation, part, type, goal);
    Driver driver = *layout.driver;
    driver.maxDistance = driver.mayReload() ? Distance::unlimited() : driver.maxDistance;
    layout.driver = &driver;
    for (VehicleLayout::Vertex& vertex : layout.vertices) {
        vertex.delayCost = {};
    }
    const auto leastTime = [&](int from, int to) {
        return ways.least(from, to, [](Leg leg, Duration stay) { return leg.duration + stay; });
    };
    const auto limits = relaxations.emplace_back(std::make_shared<const VehicleLimits>(
        formulation, layout, poll, Driving{.leastTime = leastTime, .mayWait = true}));

    shift::Terms terms(formulation, type);
    const bool isRelaxed = rules::entangledBreaks.isIn(scenario);
    terms.breakAfter = isRelaxed ? Duration::unlimited() : terms.breakAfter;
    const auto graph = std::make_shared<const ShiftGraph>(
        &formulation, &book.loads(), type, terms, part.stops,
        shiftArcCosts(ways, layout, *limits, {driver.dutyPay.perMinute.value * weight}), weight,
        rules::release.isIn(scenario), lastOpeningOf(formulation, terms, part.stops));
    const ShiftResources resources(limits, graph);
    exact::VehicleType vehicleType{.count = formulation.instance().types[type].count,
                                   .costs = graph->arcCosts,
                                   .relaxedPricer = leanestPricer(limits)};
    if (weight > 0 && formulation.pricesDelays() && !isRelaxed &&
        (terms.mindsLength || !terms.mayWait || graph->hasReleases)) {
        vehicleType.pricer =
            std::make_shared<exact::EvaluatingPricer<ShiftResources>>(resources, evaluation(book, resources, graph));
    } else {
        vehicleType.pricer = std::make_shared<exact::LabellingPricer<ShiftResources>>(resources);
    }
    return vehicleType;
}

} // namespace

proving::CompleteProblem shiftProblems(const Formulation& formulation, shift::ScheduleBook& book) {
    return [&formulation, &book](exact::Problem& problem, const proving::Part& part, proving::Goal goal,
                                 const exact::Limits& limits) {
        LimitsByType relaxations;
        const std::function<void()> poll = pollFor(part, limits);
        for (const int type : part.types) {
            poll();
            problem.vehicleTypes.push_back(shiftTypeOf(formulation, book, part, type, goal, poll, relaxations));
        }
        addCapacityCuts(problem, formulation, part);
        addTwoPathCuts(problem, std::move(relaxations));
    };
}

} // namespace routewright::solver
