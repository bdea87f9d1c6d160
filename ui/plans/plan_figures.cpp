#include "ui/plans/plan_figures.h"

#include "ui/document/descriptions.h"
#include "ui/document/document.h"

#include <algorithm>
#include <cmath>

namespace routewright::ui {

QString PlanFigure::text() const {
    return decimals == 2 ? moneyText(Cost(value)) : amountText(value, decimals);
}

std::vector<PlanFigure> figuresOf(const ShownPlan& plan) {
    Distance distance;
    Duration driving;
    for (const RouteFigures& route : plan.audit.routes) {
        distance += route.distance;
        driving += route.driving;
    }
    const auto counted = [](const QString& title, auto count) { return PlanFigure{title, static_cast<double>(count)}; };
    return {{Document::tr("Cost"), plan.plan.objective, 2},
            counted(Document::tr("Routes"), plan.routeCount()),
            {Document::tr("Distance"), distance.value, 1},
            counted(Document::tr("Left over"), plan.countOf(Outcome::Unserved)),
            counted(Document::tr("Broken rules"), plan.audit.violations.size()),
            {Document::tr("Hours driven"), driving.value / minutesPerHour, 1},
            counted(Document::tr("By carrier"), plan.countOf(Outcome::Outsourced)),
            counted(Document::tr("Third-party trips"),
                    std::ranges::count_if(
                        plan.audit.routes,
                        [&](const RouteFigures& route) { return plan.scenario->drivers[route.driver].isThirdParty; })),
            counted(Document::tr("Declined"), plan.countOf(Outcome::Declined))};
}

QString verdictOn(const NamedPlan& first, const NamedPlan& second) {
    const auto& [cheaper, dearer] = std::minmax(first, second, [](const NamedPlan& a, const NamedPlan& b) {
        return a.plan->plan.objective < b.plan->plan.objective;
    });
    const double saving = dearer.plan->plan.objective - cheaper.plan->plan.objective;
    const double spent = dearer.plan->audit.costs.spent().value;
    const QString share = spent > 0 ? QStringLiteral(" (%1%)").arg(amountText(100 * saving / spent, 1)) : QString();
    QStringList sentences{saving < 0.005
                              ? Document::tr("Both cost the same.")
                              : Document::tr("“%1” costs %2%3 less.").arg(cheaper.name, amountText(saving), share)};
    if (first.plan->scenario->settings.model != second.plan->scenario->settings.model) {
        sentences << Document::tr("They are of different models, which may count different costs.");
    }
    if (cheaper.plan->jobs.size() != dearer.plan->jobs.size()) {
        sentences << Document::tr("They are for different jobs.");
    }
    if (const int more = cheaper.plan->countOf(Outcome::Unserved) - dearer.plan->countOf(Outcome::Unserved);
        more != 0) {
        sentences << Document::tr("“%1” leaves %2 over.")
                         .arg(more > 0 ? cheaper.name : dearer.name,
                              countText(std::abs(more), Document::tr("more job"), Document::tr("more jobs")));
    }
    for (const NamedPlan* one : {&first, &second}) {
        if (const auto broken = std::ssize(one->plan->audit.violations); broken > 0) {
            sentences << Document::tr("“%1” breaks %2.")
                             .arg(one->name, countText(broken, Document::tr("rule"), Document::tr("rules")));
        }
    }
    return sentences.join(u' ');
}

} // namespace routewright::ui
