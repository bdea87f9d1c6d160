#include "papers/methods.h"

#include "domain/settings_table.h"
#include "papers/consistent/arc_model.h"
#include "papers/crowd/dive_method.h"
#include "papers/crowd/rules_of_thumb.h"
#include "papers/flexible/decomposed_model.h"
#include "papers/longhaul/arc_model.h"
#include "rules/all.h"
#include "solver/scheduling/schedule_book.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace routewright::papers {
namespace {

using crowd::RulesResult;
using proving::Engines;
using solver::Formulation;
using solver::RouteEvaluator;

/// Dang, Allen and Singh, "A Mixed Vehicle Routing Problem with Electric and Internal Combustion Vehicles and Common
/// Carriers".
Plan planHaul(const SolveRequest& request, const Engines& engines, const RouteEvaluator& evaluator) {
    const Deadline deadline(request.start, request.options.timeLimitSeconds, request.stop);
    const lp::MustStop mustStop = [&] { return deadline.isPast(); };
    longhaul::ArcModel model(evaluator.book()->trucks(), mustStop);
    return solveByMilp(request, engines, model, [&](const search::Tour& tour) {
        std::ignore =
            evaluator.book()->costOf(tour.type, tour.stops, scheduling::Care::Full, Cost::unlimited(), mustStop);
    });
}

/// Wang, Zhen, Xia, Baldacci and Wang, "Routing Optimization with Generalized Consistency Requirements".
Plan planWeek(const SolveRequest& request, const Engines& engines, const RouteEvaluator& evaluator) {
    const week::Week week(evaluator, request.scenario->settings.consistency);
    consistent::ArcModel model(week);
    return solveByMilp(request, engines, model);
}

Plan planCrowdBy(const SolveRequest& request, const proving::Engines& engines, const Formulation& formulation,
                 const RulesResult& rules) {
    const std::string& method = request.options.method;
    if (method == "rules" || method == "dive") {
        const search::Assignment whole =
            rules.isFinished ? rules.assignment : completed(request, engines, rules.assignment);
        Plan plan = method == "dive" ? solveByDive(request, engines, whole) : engines.buildPlan(whole);
        if (plan.foundBy.empty()) {
            plan.foundBy = rules.isFinished ? "rules" : "insertion";
            if (method == "dive") {
                plan.boundNote += plan.boundNote.empty() ? "" : " ";
                plan.boundNote += "The dive found nothing better than the plan that it began with.";
            }
        }
        if (method == "rules" && !rules.isFinished) {
            plan.boundNote = "There was no time to finish the rules of thumb, so the other jobs were inserted.";
        }
        return plan;
    }
    if (method == "milp") {
        solver::RouteProgram model(formulation, solver::shiftsOf(formulation));
        return solveByMilp(request, engines, model);
    }
    return searchAndProve(request, engines);
}

/// Zhen, Baldacci, Tan, Wang and Lyu, "Scheduling Heterogeneous Delivery Tasks on a Mixed Logistics Platform". Whatever
/// the method, its rules of thumb give the baseline.
Plan planCrowd(const SolveRequest& request, const Engines& engines, const RouteEvaluator& evaluator) {
    // As a baseline, they must not take much from the method that was asked for.
    const double share = request.options.method == "rules" ? 0.7 : 0.1;
    const RulesResult rules = crowd::planByRulesOfThumb(
        evaluator, Deadline(request.start, std::max(0.2, share * request.options.timeLimitSeconds), request.stop));
    const Plan baseline = rules.isFinished ? engines.buildPlan(rules.assignment) : Plan();
    const auto missingIn = [](const Plan& plan) {
        return std::ranges::count(plan.unserved, Outcome::Unserved, &Leftover::outcome);
    };
    Engines own = engines;
    own.buildPlan = [&](const search::Assignment& assignment) {
        Plan plan = engines.buildPlan(assignment);
        if (rules.isFinished && missingIn(plan) == missingIn(baseline)) {
            plan.objectiveByRules = baseline.objective;
        }
        return plan;
    };
    return planCrowdBy(request, own, evaluator.formulation(), rules);
}

/// Yao, Chen and Yang, "Cooperative operation of the fleet operator and incentive-aware customers in an on-demand
/// delivery system: a bi-level approach".
Plan planOffers(const SolveRequest& request, const Engines& engines, const RouteEvaluator& evaluator) {
    using lp::benders::Variant;
    if (request.options.method == "milp") {
        flexible::SingleLevelModel model(evaluator.formulation());
        return solveByMilp(request, engines, model);
    }
    const Variant variant = request.options.method == "bdd" ? Variant::Dual : Variant::Generalized;
    flexible::DecomposedModel model(evaluator.formulation(), variant, request.start);
    Plan plan = solveByMilp(request, engines, model);
    // A search's score counts revenue that is lost, and a plan's objective what is earned.
    double offset = engines.buildPlan({}).objective;
    for (const search::Task& task : engines.instance->tasks) {
        offset -= task.omissionCost.value;
    }
    plan.boundsByIteration = model.boundsByIteration(offset);
    return plan;
}

struct Paper {
    std::vector<std::string_view> methods{"auto", "search", "exact"};
    std::vector<const Feature*> rules{}; ///< Beyond those that all the papers' methods keep.
    Plan (*plan)(const SolveRequest&, const Engines&, const RouteEvaluator&) = nullptr;
};

const Paper& paperOf(ModelKind model) {
    using namespace rules;
    // In the order of the models.
    static const std::array papers{Paper{},
                                   Paper{{"auto", "search", "exact", "milp"}, {&hours, &layovers, &battery}, planHaul},
                                   Paper{{"auto", "search", "exact", "milp"}, {&consistency}, planWeek},
                                   Paper{{"auto", "search", "exact", "milp", "dive", "rules"}, {&loading}, planCrowd},
                                   Paper{{"auto", "search", "exact", "milp", "gbd", "bdd"}, {&discounts}, planOffers},
                                   Paper{}};
    return papers.at(std::to_underlying(model));
}

bool isOfAPaper(std::string_view method) {
    return !std::ranges::contains(paperOf(ModelKind::Standard).methods, method);
}

std::vector<const Feature*> foreignRulesOf(const Scenario& scenario) {
    using namespace rules;
    static constexpr std::array common{&loads, &times, &skills, &stock, &pickups, &maxLeg, &lateness, &pay, &pins};
    std::vector<const Feature*> foreign;
    std::ranges::copy_if(features(), std::back_inserter(foreign), [&](const Feature* feature) {
        return !std::ranges::contains(common, feature) &&
               !std::ranges::contains(paperOf(scenario.settings.model).rules, feature) && feature->isIn(scenario);
    });
    return foreign;
}

} // namespace

std::span<const std::string_view> methodsOf(ModelKind model) {
    return paperOf(model).methods;
}

Problems objectionsTo(std::string_view method, const Scenario& scenario) {
    Problems problems;
    if (!isOfAPaper(method)) {
        return problems;
    }
    const auto cannotPlan = [&](std::string_view how, std::string_view what) {
        return fmt::format("The method {} keeps to its paper, and cannot plan {} {}.", method, how, what);
    };
    const std::string remedy = "Use the method auto, search or exact.";
    for (const Feature* feature : foreignRulesOf(scenario)) {
        refuse(scenario, *feature, cannotPlan("with", feature->title), remedy, problems);
    }
    if (scenario.settings.model == ModelKind::Longhaul && !scenario.settings.allowsLayovers()) {
        problems.push_back(settingProblem(scenario.tables, "layovers", cannotPlan("without", "layovers"), remedy));
    }
    return problems;
}

solver::Method methodFor(const SolveRequest& request) {
    const ModelKind model = request.scenario->settings.model;
    const bool hasBaseline = model == ModelKind::Crowd && foreignRulesOf(*request.scenario).empty();
    return isOfAPaper(request.options.method) || hasBaseline ? paperOf(model).plan : nullptr;
}

} // namespace routewright::papers
