#include "ui/waves/policy_panel.h"

#include "domain/names.h"
#include "ui/document/descriptions.h"
#include "ui/problems/problem_list.h"
#include "ui/widgets/roles.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

#include <algorithm>

namespace routewright::ui {
namespace {

constexpr double usualSeconds = 30;

QString policyWordOf(const ShownPlan& plan) {
    return toQt(plan.plan.dispatch.value_or(DispatchRun()).policy);
}

/// `best` is the cheapest of the plans that serve the most orders.
QStringList figuresOf(const ShownPlan& plan, const ShownPlan& best, int day) {
    const DeliveryFigures all = deliveriesOf(*plan.scenario, plan.plan, plan.audit);
    const Cost ofDay = deliveriesOf(*plan.scenario, plan.plan, plan.audit, day).costs.spent();
    const bool compares = plan.plan.unserved.size() == best.plan.unserved.size() && best.plan.objective > 0;
    const QString more =
        PolicyPanel::tr("+%1%").arg(amountText(100 * ((plan.plan.objective / best.plan.objective) - 1), 1));
    const QString none = QStringLiteral("–");
    return {amountText(plan.plan.objective, 0),
            &plan == &best ? PolicyPanel::tr("Best") : QStringList{none, more}.at(compares ? 1 : 0),
            day >= 0 ? amountText(ofDay.value, 0) : none,
            PolicyPanel::tr("%1 min").arg(amountText(all.mean(), 1)),
            PolicyPanel::tr("%1 min").arg(amountText(all.within(0.95), 1)),
            amountText(all.hired),
            amountText(static_cast<double>(plan.plan.unserved.size()))};
}

} // namespace

PolicyPanel::PolicyPanel(Document& document, const SolveRunner& runner, QWidget* parent)
    : QWidget(parent),
      document_(&document),
      mainRunner_(&runner),
      compare_(new QPushButton),
      state_(makeLabel("muted")),
      list_(new RowList({{tr("Policy")},
                         {tr("Cost"), 8, true},
                         {tr("Against best"), 11, true},
                         {tr("On this day"), 10, true},
                         {tr("Mean delivery"), 12, true},
                         {tr("95% within"), 10, true},
                         {tr("Third-party trips"), 14, true},
                         {tr("Left over"), 9, true}})) {
    setRole(this, "panel");
    compare_->setObjectName(QStringLiteral("compare"));
    list_->setObjectName(QStringLiteral("policies"));
    list_->setAccessibleName(tr("Policies"));
    state_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(8, 4, 8, 0);
    bar->setSpacing(10);
    bar->addWidget(compare_);
    bar->addWidget(state_, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(bar);
    layout->addWidget(list_, 1);

    ticker_.setInterval(200);
    connect(&ticker_, &QTimer::timeout, this, &PolicyPanel::showState);
    connect(compare_, &QPushButton::clicked, this, [this] {
        if (std::ranges::all_of(plans_, [](const ShownPlanPtr& plan) { return plan != nullptr; })) {
            plans_ = {};
        }
        runner_.isRunning() ? runner_.stop() : solveNext();
    });
    connect(list_, &RowList::chosen, this, [this](const Subject& subject) {
        if (plans_[subject.row] && !mainRunner_->isRunning()) {
            document_->setPlan(plans_[subject.row]);
        }
    });
    // Queued, since the next solve must not start from within the last one's end.
    connect(&runner_, &SolveRunner::runningChanged, this, &PolicyPanel::takeResult, Qt::QueuedConnection);
    connect(&runner_, &SolveRunner::failed, this, [this](const Problems& problems) {
        showProblemsDialog(this, tr("The comparison did not finish"), tr("Your data is unchanged."), problems);
    });
    connect(document_, &Document::changed, this, &PolicyPanel::follow);
}

void PolicyPanel::follow(Document::Changes changes) {
    if (changes.testFlag(Document::Change::Data)) {
        plans_ = {};
        aside_.open({}, LoadResult{document_->scenario()});
    }
    // A stopped run has decided its last waves in haste, and would not do its policy justice.
    if (const ShownPlanPtr& plan = document_->plan(); changes.testFlag(Document::Change::Plan) && plan &&
                                                      plan == mainRunner_->latest() && !document_->isPlanOutdated() &&
                                                      mainRunner_->isRunning() && !mainRunner_->wasStopped()) {
        if (const std::optional<Policy> policy = fromWord<Policy>(policyWordOf(*plan).toStdString())) {
            plans_[std::to_underlying(*policy)] = plan;
        }
    }
    if (changes.testAnyFlags(Document::Change::Data | Document::Change::Plan | Document::Change::Day)) {
        fill();
    }
}

void PolicyPanel::solveNext() {
    if (const auto* lacking = std::ranges::find(plans_, nullptr); lacking != plans_.end()) {
        aside_.open({}, LoadResult{document_->scenario()});
        runner_.setMethod(mainRunner_->method());
        runner_.setPolicy(static_cast<Policy>(lacking - plans_.begin()));
        runner_.start(mainRunner_->timeLimit() > 0 ? mainRunner_->timeLimit() : usualSeconds);
    }
    fill();
}

void PolicyPanel::takeResult() {
    if (!runner_.isRunning() && !runner_.wasStopped() && aside_.plan() && aside_.plan()->plan.dispatch) {
        plans_[std::to_underlying(runner_.policy())] = aside_.plan();
        solveNext();
    }
    fill();
}

void PolicyPanel::fill() {
    const ShownPlan* best = nullptr;
    const auto rankOf = [](const ShownPlan& plan) { return std::pair(plan.plan.unserved.size(), plan.plan.objective); };
    for (const ShownPlanPtr& plan : plans_) {
        best = plan && (best == nullptr || rankOf(*plan) < rankOf(*best)) ? plan.get() : best;
    }
    std::vector<ListRow> rows;
    for (int index = 0; index < std::ssize(plans_); ++index) {
        const auto policy = static_cast<Policy>(index);
        const ShownPlanPtr& plan = plans_[index];
        const QString word = toQt(wordFor(policy));
        const bool fellBack = plan && policyWordOf(*plan) != word;
        QStringList cells{QStringLiteral("%1 (%2)").arg(policyTitle(policy), fellBack ? tr("no history") : word)};
        cells << (plan ? figuresOf(*plan, *best, document_->day()) : QStringList(7, QString()));
        rows.push_back({.cells = cells, .subject = {.row = index}});
    }
    list_->setRows(std::move(rows));
    const auto* shown = document_->plan() ? std::ranges::find(plans_, document_->plan()) : plans_.end();
    list_->showSubject(shown != plans_.end() ? Subject{.row = static_cast<int>(shown - plans_.begin())} : Subject{});
    showState();
}

void PolicyPanel::showState() {
    const bool isRunning = runner_.isRunning();
    isRunning ? ticker_.start() : ticker_.stop();
    compare_->setText(isRunning ? tr("Stop comparing") : tr("Compare all four"));
    compare_->setEnabled(!hasErrors(document_->problems()));
    setRole(state_, isRunning ? "busy" : "muted");
    state_->setText(isRunning ? QStringLiteral("%1… %2").arg(policyTitle(runner_.policy()), runner_.activity())
                              : tr("On the same days, with the same riders. Click a policy to see its plan."));
}

} // namespace routewright::ui
