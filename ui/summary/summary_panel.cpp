#include "ui/summary/summary_panel.h"

#include "domain/names.h"
#include "domain/wording.h"
#include "ui/document/descriptions.h"
#include "ui/summary/cost_curve.h"
#include "ui/summary/fleet_split.h"
#include "ui/summary/flexibility_gains.h"
#include "ui/summary/relief_note.h"
#include "ui/summary/week_measures.h"
#include "ui/summary/working_days.h"
#include "ui/widgets/roles.h"

#include <QLabel>
#include <QVBoxLayout>

namespace routewright::ui {

SummaryPanel::SummaryPanel(Document& document, const SolveRunner& runner, QWidget* parent)
    : QWidget(parent),
      document_(&document),
      runner_(&runner),
      caption_(makeLabel("heading")),
      headline_(makeLabel("display")),
      quality_(makeLabel("title")),
      state_(makeLabel("muted")),
      boundNote_(makeLabel("help")),
      counts_(makeLabel("")),
      parts_(makeLabel("help")),
      days_(new WorkingDays),
      split_(new FleetSplit),
      gains_(new FlexibilityGains),
      measures_(new WeekMeasures(document)),
      likeness_(makeLabel("")),
      curve_(new CostCurve(runner)) {
    headline_->setObjectName(QStringLiteral("headline"));
    quality_->setObjectName(QStringLiteral("quality"));
    boundNote_->setObjectName(QStringLiteral("boundNote"));
    state_->setObjectName(QStringLiteral("state"));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(14, 12, 14, 4);
    layout->setSpacing(3);
    for (QLabel* label : {caption_, headline_, quality_, state_, boundNote_, counts_, parts_}) {
        label->setWordWrap(true);
        layout->addWidget(label);
    }
    layout->insertWidget(layout->indexOf(state_) + 1, new ReliefNote(document, runner));
    layout->addWidget(days_);
    layout->addWidget(split_);
    layout->addWidget(gains_);
    layout->addWidget(measures_);
    likeness_->setObjectName(QStringLiteral("likeness"));
    likeness_->setWordWrap(true);
    likeness_->hide();
    layout->addWidget(likeness_);
    layout->addSpacing(4);
    layout->addWidget(curve_);
    // Shown together, they would make the window taller than a small screen.
    days_->hide();
    split_->hide();
    gains_->hide();
    measures_->hide();

    connect(measures_, &WeekMeasures::worstCaseShown, this, &SummaryPanel::worstCaseShown);
    connect(days_, &WorkingDays::balanceCostChosen, this, &SummaryPanel::balanceCostChosen);
    ticker_.setInterval(100);
    connect(&ticker_, &QTimer::timeout, this, &SummaryPanel::showState);
    connect(runner_, &SolveRunner::runningChanged, this, &SummaryPanel::refresh);
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testAnyFlags(Document::Change::Data | Document::Change::Plan)) {
            refresh();
        } else if (changes.testFlag(Document::Change::Selection)) {
            shareRoom();
        }
    });
}

void SummaryPanel::refresh() {
    const ShownPlanPtr& plan = document_->plan();
    if (runner_->isRunning() != ticker_.isActive()) {
        runner_->isRunning() ? ticker_.start() : ticker_.stop();
    }
    counts_->setVisible(plan != nullptr);
    parts_->setVisible(plan && (plan->scenario->costsGiven || plan->isDispatch()));
    shareRoom();
    if (plan) {
        days_->showPlan(*plan, document_->scenario()->settings.balanceCost);
        split_->showPlan(*plan);
        gains_->showPlan(*plan);
        measures_->showPlan(*plan);
        likeness_->setText(likenessOf(*plan));
        plan->isDispatch() ? showDeliveries(*plan) : showFigures(*plan);
        showQuality(*plan);
    } else {
        quality_->hide();
        boundNote_->hide();
        caption_->setText(tr("PLAN"));
        headline_->setText(tr("No plan yet"));
    }
    showState();
}

/// A split of the fleets, the gains of flexibility or a week has more to say than fits above a selection's card.
void SummaryPanel::shareRoom() {
    const ShownPlanPtr& plan = document_->plan();
    const bool isSplit = plan && FleetSplit::appliesTo(*plan);
    const bool isWeek = plan && plan->scenario->days.size() > 1 && !plan->isDispatch();
    const bool isFlexible = plan && plan->isFlexible();
    const bool hasRoom = !(isSplit || isWeek || isFlexible) || document_->selection().isNothing();
    days_->setVisible(plan && !plan->isDispatch() && document_->selection().isNothing());
    measures_->setVisible(isWeek && (hasRoom || !isSplit));
    likeness_->setVisible(plan && hasRoom && !likeness_->text().isEmpty());
    split_->setVisible(isSplit && hasRoom);
    gains_->setVisible(isFlexible && hasRoom);
    curve_->setVisible(plan && plan == runner_->latest() && hasRoom && plan->waves.size() <= 1);
}

void SummaryPanel::showState() {
    const ShownPlanPtr& plan = document_->plan();
    const auto show = [this](const char* role, const QString& text) {
        setRole(state_, role);
        state_->setText(text);
    };
    // A solve that has lost the screen shows under Plans.
    const bool isSolving = runner_->isRunning() && (runner_->tasks().front().ownsTheScreen || !plan);
    if (isSolving && !runner_->activity().isEmpty()) {
        show("busy", runner_->activity() + u'…');
    } else if (isSolving) {
        show("busy", tr("Solving… %1 of %2 s")
                         .arg(amountText(std::floor(runner_->seconds())), amountText(runner_->timeLimit())));
    } else if (hasErrors(document_->problems())) {
        show("warning", tr("This model cannot plan this data. See Problems."));
    } else if (!plan) {
        show("muted", tr("Press Solve. You can stop at any time, and keep the best plan so far."));
    } else {
        const auto [role, text] = stateOf(*plan);
        show(role, text);
    }
    curve_->update();
}

std::pair<const char*, QString> SummaryPanel::stateOf(const ShownPlan& plan) const {
    if (plan.scenario != document_->scenario()) {
        return {"warning", tr("Settings have changed. Solve again.")};
    }
    QStringList faults;
    if (const auto broken = std::ssize(plan.audit.violations); broken > 0) {
        faults << tr("%1 broken").arg(countText(broken, tr("rule"), tr("rules")));
    }
    if (const int left = plan.countOf(Outcome::Unserved); left > 0) {
        faults << tr("%1 left over").arg(countText(left, tr("job"), tr("jobs")));
    }
    const QString outdated = plan.origin == PlanOrigin::Carried
                                 ? tr("Data has changed: these are the old routes, with new times. ")
                                 : QString();
    if (!faults.isEmpty() || !outdated.isEmpty()) {
        return {plan.audit.violations.empty() ? "warning" : "broken",
                outdated + (faults.isEmpty() ? tr("Re-plan to improve them.")
                                             : tr("%1. See Problems.").arg(faults.join(QStringLiteral(", "))))};
    }
    if (plan.origin != PlanOrigin::Solved) {
        return {"good", plan.origin == PlanOrigin::Edited ? tr("Changed by hand. It keeps every rule.")
                                                          : tr("Loaded. It keeps every rule.")};
    }
    const bool wasStopped = runner_->wasStopped() && runner_->latest().get() == &plan;
    return {plan.plan.status == Status::Optimal ? "muted" : "good",
            (wasStopped ? tr("Complete plan, stopped after %1 s") : tr("Complete plan, best found in %1 s"))
                .arg(amountText(plan.plan.seconds, plan.plan.seconds < 10 ? 1 : 0))};
}

void SummaryPanel::showQuality(const ShownPlan& plan) {
    // A proof holds for the settings that it was made under.
    const std::optional<double> gap = document_->isPlanOutdated() ? std::nullopt : gapOf(plan.plan, plan.audit);
    // The first bounds can be so far off that they would say nothing about the plan.
    const bool isTelling = gap && *gap < 0.25;
    quality_->setVisible(isTelling);
    if (gap && isTelling) {
        setRole(quality_, *gap == 0 ? "good" : "title");
        quality_->setText(*gap == 0 ? tr("Proven best") : tr("Within %1 of optimal").arg(toQt(gapText(*gap))));
        quality_->setToolTip(tr("No plan that serves as many required jobs comes to less than %1.")
                                 .arg(amountText(plan.plan.bound.value_or(0), 2)));
    }
    boundNote_->setText(toQt(plan.plan.boundNote));
    boundNote_->setVisible(!plan.plan.boundNote.empty() && !document_->isPlanOutdated());
}

void SummaryPanel::showDeliveries(const ShownPlan& plan) {
    const DeliveryFigures all = deliveriesOf(*plan.scenario, plan.plan, plan.audit);
    caption_->setText(all.costs.thirdParty > Cost() ? tr("DELIVERY MINUTES, WITH THIRD PARTIES")
                                                    : tr("DELIVERY MINUTES"));
    headline_->setText(amountText(all.costs.spent().value, all.costs.spent().value < 1000 ? 1 : 0));
    counts_->setText(dotted({tr("%1 min on average").arg(amountText(all.mean(), 1)),
                             countText(std::ssize(all.minutes), tr("order"), tr("orders")),
                             countText(all.trips, tr("trip"), tr("trips")),
                             tr("%1 by third parties").arg(all.hired > 0 ? amountText(all.hired) : tr("none"))}));
    QStringList parts;
    if (all.postponed > 0) {
        parts << tr("%1 postponed").arg(countText(all.postponed, tr("order"), tr("orders")));
    }
    if (const std::optional<DispatchRun>& run = plan.plan.dispatch) {
        parts << policyTitle(fromWord<Policy>(run->policy).value_or(Policy::Myopic))
              << tr("%1, %2 solved exactly")
                     .arg(countText(run->waves, tr("wave"), tr("waves")), amountText(run->provenWaves));
        if (run->historyDays > 0) {
            parts << tr("learned from %1").arg(countText(run->historyDays, tr("day"), tr("days")));
        }
    }
    parts_->setText(dotted(parts));
}

void SummaryPanel::showFigures(const ShownPlan& plan) {
    const Costs& costs = plan.audit.costs;
    Distance distance;
    int deliveries = 0;
    for (const RouteFigures& route : plan.audit.routes) {
        distance += route.distance;
        deliveries += route.deliveries;
    }
    QStringList counts{countText(plan.routeCount(), tr("route"), tr("routes")),
                       countText(deliveries, tr("job"), tr("jobs"))};
    if (!plan.scenario->costsGiven && costs.objective() == costs.distance) {
        caption_->setText(tr("TOTAL DISTANCE"));
        headline_->setText(lengthText(*plan.scenario, distance));
    } else if (!plan.scenario->costsGiven && costs.objective() == costs.hours) {
        caption_->setText(tr("DRIVING AND SERVICE"));
        headline_->setText(minutesText(costs.hours.value));
        counts << lengthText(*plan.scenario, distance);
    } else {
        caption_->setText(costs.revenue > Cost() ? tr("COST LESS REVENUE") : tr("TOTAL COST"));
        headline_->setText(moneyText(costs.objective()));
        counts << lengthText(*plan.scenario, distance);
    }
    for (const Outcome outcome : {Outcome::Outsourced, Outcome::Declined}) {
        if (const int count = plan.countOf(outcome); count > 0) {
            counts << amountText(count) + u' ' + outcomeText(outcome).toLower();
        }
    }
    counts_->setText(dotted(counts));

    QStringList parts;
    for (const auto& [name, amount] : {std::pair{tr("Vehicles"), costs.fixed},
                                       {tr("Distance"), costs.distance},
                                       {tr("Hours"), costs.hours},
                                       {tr("Stops"), costs.stops},
                                       {tr("Time on duty"), costs.duty},
                                       {tr("Energy"), costs.energy},
                                       {tr("Overtime"), costs.overtime},
                                       {tr("Evenness, not paid"), costs.balance},
                                       {tr("Changes, not paid"), costs.changes},
                                       {tr("Lateness"), costs.lateness},
                                       {tr("Discounts"), costs.discounts},
                                       {tr("Carriers"), costs.carriers},
                                       {tr("Revenue"), costs.revenue}}) {
        if (amount.value >= 0.005) {
            parts << name + u' ' + amountText(amount.value, amount.value < 100 ? 2 : 0);
        }
    }
    if (costs.balance + costs.changes > Cost()) {
        parts << tr("To pay %1").arg(moneyText(costs.objective() - costs.balance - costs.changes));
    }
    parts_->setText(dotted(parts));
}

} // namespace routewright::ui
