#include "summary.h"

#include "check/crowd_figures.h"
#include "check/flexible_figures.h"
#include "check/wave_figures.h"
#include "check/week_figures.h"
#include "domain/names.h"
#include "domain/printable.h"
#include "domain/wording.h"
#include "downloads/area.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright::cli {
namespace {

std::string consistencyText(const Plan& plan, const Audit& audit) {
    const Consistency& week = audit.consistency;
    std::string text =
        fmt::format("At worst: an arrival spread of {}, {} for a customer, a route novelty of {}.\n",
                    durationText(Duration(week.spread.worst)), counted(static_cast<int>(week.faces.worst), "driver"),
                    numberText(week.novelty.worst));
    if (const std::optional<double> share = priceOfConsistency(plan, audit)) {
        text += fmt::format("Consistency costs {:.1f}% more than each day planned alone, at {:.2f}.\n", 100 * *share,
                            plan.objectiveDaysAlone.value_or(0));
    }
    return text;
}

std::string crowdText(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    const auto shareText = [](const FleetShare& share) {
        return fmt::format("{} on {} for {:.2f}", counted(share.jobs, "job"), counted(share.routes, "route"),
                           share.cost.value);
    };
    const auto [vans, occasional] = fleetSharesOf(scenario, audit);
    std::string text = fmt::format("Vans: {}. Occasional drivers: {}.\n", shareText(vans), shareText(occasional));
    if (const std::optional<Saving> saving = savingOverRules(plan, audit)) {
        text += fmt::format("The rules of thumb would cost {:.2f} ({:.1f}%) more.\n", saving->amount.value,
                            100 * saving->share);
    }
    return text;
}

std::string flexibleText(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    std::string text =
        fmt::format("Offers: {}, with {:.2f} in discounts.\n",
                    counted(std::ssize(offersOf(scenario, audit)), "customer"), audit.costs.discounts.value);
    if (const std::optional<RigidPlan>& rigid = plan.withoutFlexibility) {
        text += fmt::format("Without flexibility, {}: objective {:.2f}, {}{}.\n",
                            rigid->isProven ? "at best" : "the best found", rigid->objective,
                            counted(rigid->routes, "route"),
                            rigid->unserved > 0 ? fmt::format(", {} unserved", rigid->unserved) : "");
    }
    if (const std::optional<Cost> saving = operatorGainOf(plan).value_or(OperatorGain()).saving) {
        text += fmt::format("The operator saves {:.2f}.\n", saving->value);
    }
    if (!plan.boundsByIteration.empty()) {
        text += fmt::format("The decomposition took {}.\n", counted(std::ssize(plan.boundsByIteration), "iteration"));
    }
    return text;
}

std::string dispatchText(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    const DeliveryFigures all = deliveriesOf(scenario, plan, audit);
    std::string text = fmt::format("Delivery takes {:.1f} min on average, and {:.1f} at most. {} by third parties.\n",
                                   all.mean(), all.within(1), counted(all.hired, "trip"));
    text += all.postponed > 0 ? fmt::format("{} left with a later wave.\n", counted(all.postponed, "order")) : "";
    if (const std::optional<DispatchRun>& run = plan.dispatch) {
        text += fmt::format("Policy {}: {}, at {:.2f} s each, {} of them solved exactly.\n", run->policy,
                            counted(run->waves, "wave"), run->secondsPerWave, run->provenWaves);
        text += run->historyDays > 0 ? fmt::format("Learning from {} took {:.1f} s.\n",
                                                   counted(run->historyDays, "past day"), run->learningSeconds)
                                     : "";
    }
    return text;
}

std::string jobText(std::string_view id, std::string_view day) {
    return inQuotes(id) + (day.empty() ? "" : " on " + inQuotes(day));
}

/// All of them, since each is a call that the planner has to make.
std::string reassignmentsText(const Plan& plan) {
    std::string text;
    for (const Reassignment& moved : plan.reassigned) {
        text += fmt::format("  {} leaves {} for {}. {}\n", jobText(moved.id, moved.day), inQuotes(moved.from),
                            moved.to.empty() ? "no route" : inQuotes(moved.to), printable(moved.reason));
    }
    return text.empty()
               ? text
               : fmt::format("Taken from their drivers: {}.\n{}", counted(std::ssize(plan.reassigned), "stop"), text);
}

std::string changesText(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    constexpr size_t mostListed = 20;
    std::string text = likenessText(scenario, plan, audit);
    text += text.empty() ? "" : "\n";
    for (const Change& change : plan.changes | std::views::take(mostListed)) {
        text += fmt::format("  {} gets another {}: {} in place of {}.\n", inQuotes(change.id), wordFor(change.kind),
                            printable(change.planned), printable(change.usual));
    }
    if (plan.changes.size() > mostListed) {
        text += fmt::format("  and {} more; changes.csv lists all.\n", plan.changes.size() - mostListed);
    }
    if (const std::optional<LikenessPrice> price = priceOfLikeness(plan, audit)) {
        text += fmt::format("The likeness costs {:.2f} ({:.1f}%) more than the best plan found without it.\n",
                            price->amount.value, 100 * price->share);
    }
    return text;
}

} // namespace

std::string countsOf(const Plan& plan) {
    std::string text = counted(std::ssize(plan.routes), "route");
    for (const Outcome outcome : {Outcome::Outsourced, Outcome::Declined, Outcome::Unserved}) {
        if (const auto count = std::ranges::count(plan.unserved, outcome, &Leftover::outcome); count > 0) {
            text += fmt::format(", {} {}", count, wordFor(outcome));
        }
    }
    return text;
}

std::string summaryOf(const Scenario& scenario, const Plan& plan) {
    constexpr int mostListed = 20;
    const Audit audit = auditPlan(scenario, plan);
    Distance distance;
    for (const RouteFigures& route : audit.routes) {
        distance += route.distance;
    }
    std::string text =
        fmt::format("{}: objective {:.2f}, {}, {}, in {:.1f} s\n", wordFor(plan.status), plan.objective, countsOf(plan),
                    distanceText(distance, scenario.settings.distanceUnit), plan.seconds);
    if (const std::optional<double> gap = gapOf(plan, audit)) {
        text += *gap == 0 ? "Proven best.\n"
                          : fmt::format("Within {} of optimal: the bound is {:.2f}.\n", gapText(*gap),
                                        plan.bound.value_or(0));
    }
    text += plan.boundNote.empty() ? "" : printable(plan.boundNote) + "\n";
    text += downloads::distancesAreEstimates(scenario)
                ? "Distances and times are straight-line estimates. `routewright-cli roads` gets the roads.\n"
                : "";
    const ModelKind model = scenario.settings.model;
    text += model == ModelKind::Consistent || plan.objectiveDaysAlone ? consistencyText(plan, audit) : "";
    text += model == ModelKind::Crowd || scenario.hasOccasionalDrivers() ? crowdText(scenario, plan, audit) : "";
    text += model == ModelKind::Flexible || scenario.hasDiscounts() ? flexibleText(scenario, plan, audit) : "";
    text += model == ModelKind::Dispatch ? dispatchText(scenario, plan, audit) : "";
    text += changesText(scenario, plan, audit);
    text += reassignmentsText(plan);
    int unserved = 0;
    for (const Leftover& leftover : plan.unserved) {
        if (leftover.outcome == Outcome::Unserved && ++unserved <= mostListed) {
            text += unserved == 1 && !plan.reassigned.empty() ? "Left over:\n" : "";
            text += fmt::format("  {}: {} {}\n", jobText(leftover.id, leftover.day), printable(leftover.reason),
                                printable(leftover.remedy));
        }
    }
    return unserved > mostListed ? text + fmt::format("  and {} more; unserved.csv lists all.\n", unserved - mostListed)
                                 : text;
}

} // namespace routewright::cli
