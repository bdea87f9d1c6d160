#include "ui/window/workspace.h"

#include "ui/details/details_panel.h"
#include "ui/document/descriptions.h"
#include "ui/editing/map_editor.h"
#include "ui/editing/stop_drag.h"
#include "ui/fleet/fleet_table.h"
#include "ui/live/live_dialog.h"
#include "ui/log/log_view.h"
#include "ui/map/address_review.h"
#include "ui/map/map_panel.h"
#include "ui/offers/iteration_chart.h"
#include "ui/offers/offer_list.h"
#include "ui/plans/plans_panel.h"
#include "ui/problems/problem_list.h"
#include "ui/roads/roads_bar.h"
#include "ui/sidebar/sidebar.h"
#include "ui/studies/what_if_panel.h"
#include "ui/summary/summary_panel.h"
#include "ui/tables/tables_panel.h"
#include "ui/timeline/timeline.h"
#include "ui/waves/policy_panel.h"
#include "ui/waves/waves_panel.h"
#include "ui/week/week_panel.h"
#include "ui/widgets/roles.h"

#include <QTabWidget>
#include <QVBoxLayout>

#include <algorithm>

namespace routewright::ui {
namespace {

/// The pane at `growing` takes any extra room.
void arrange(QSplitter& splitter, const QList<QWidget*>& panes, const QList<int>& sizes, int growing) {
    for (QWidget* pane : panes) {
        splitter.addWidget(pane);
    }
    splitter.setHandleWidth(1);
    splitter.setChildrenCollapsible(false);
    splitter.setStretchFactor(growing, 1);
    splitter.setSizes(sizes);
}

} // namespace

using Change = Document::Change;

Workspace::Workspace(Document& document, Loader& loader, SolveRunner& runner, PlanActions& actions, QWidget* parent)
    : QSplitter(parent),
      document_(&document),
      map_(new MapPanel(document)),
      tabs_(new QTabWidget),
      problems_(new ProblemList),
      offers_(new OfferList(document)),
      iterations_(new IterationChart(document)),
      log_(new LogView(document)),
      week_(new WeekPanel(document)),
      waves_(new WavesPanel(document)),
      policies_(new PolicyPanel(document, runner)),
      plans_(new PlansPanel(document, loader, runner)),
      whatIf_(new WhatIfPanel(document, loader, runner)),
      tables_(new TablesPanel(document, loader, actions)),
      roadsBar_(new RoadsBar(document, loader)) {
    auto* sidebar = new Sidebar(document, loader, runner);
    auto* timeline = new Timeline(document);
    auto* summary = new SummaryPanel(document, runner);
    auto* details = new DetailsPanel(document);
    problems_->setObjectName(QStringLiteral("problems"));
    setRole(tabs_, "panel");
    tabs_->addTab(timeline, tr("Timeline"));
    tabs_->addTab(log_, tr("Log"));
    tabs_->addTab(new FleetTable(document, actions), tr("Fleet"));
    tabs_->addTab(week_, tr("Week"));
    tabs_->addTab(waves_, tr("Waves"));
    tabs_->addTab(policies_, tr("Policies"));
    tabs_->addTab(offers_, tr("Offers"));
    tabs_->addTab(iterations_, tr("Iterations"));
    tabs_->addTab(tables_, tr("Tables"));
    tabs_->addTab(plans_, tr("Plans"));
    tabs_->addTab(whatIf_, tr("What if"));
    tabs_->addTab(problems_, tr("Problems"));

    auto* results = new QWidget;
    setRole(results, "panel");
    results->setMinimumWidth(280);
    auto* resultsLayout = new QVBoxLayout(results);
    resultsLayout->setContentsMargins({});
    resultsLayout->addWidget(summary);
    resultsLayout->addWidget(details, 1);

    auto* top = new QSplitter;
    auto* middle = new QSplitter(Qt::Vertical);
    arrange(*top, {sidebar, map_}, {220, 800}, 1);
    arrange(*middle, {top, tabs_}, {460, 205}, 0);
    arrange(*this, {middle, results}, {1010, 340}, 0);

    auto* drag = new StopDrag(document, loader, actions, *map_, *summary, this);
    drag->addSurface(surfaceOf(document, *timeline));
    drag->addSurface(week_->daySurface());
    drag->addSurface(week_->driverSurface());
    drag->addSurface(surfaceOf(document, *details->routeList(), ListOf::Routes));
    drag->addSurface(surfaceOf(document, *details->stopList(), ListOf::Stops));
    for (RowList* list : details->jobLists() + QList<RowList*>{problems_}) {
        drag->addSurface(surfaceOf(document, *list, ListOf::Jobs));
    }
    // After the drag, so that its tools see the mouse first.
    mapEditor_ = new MapEditor(document, loader, actions, *map_);
    map_->addBar(new AddressReview(document, loader, mapEditor_->moveTool()));
    map_->addBar(roadsBar_);

    connect(plans_, &PlansPanel::hasNews, this, [this] { tabs_->setCurrentWidget(plans_); });
    connect(sidebar, &Sidebar::tableChosen, this, [this](TableKind kind) {
        tables_->showTable(kind);
        tabs_->setCurrentWidget(tables_);
    });
    connect(summary, &SummaryPanel::worstCaseShown, this, [this] { tabs_->setCurrentWidget(week_); });
    connect(summary, &SummaryPanel::balanceCostChosen, this, [this, &loader, &runner](const QString& value) {
        runner.stopAll();
        loader.changeSetting(QStringLiteral("balance_cost"), value);
        loader.afterEdits([this, &runner] {
            constexpr double usualSeconds = 10;
            if (document_->plan()) {
                runner.start(runner.timeLimit() > 0 ? runner.timeLimit() : usualSeconds,
                             planning::Replan{.from = document_->plan()->plan});
            }
        });
    });
    connect(sidebar, &Sidebar::liveWanted, this, [this, &runner] {
        live_ = live_ != nullptr ? live_ : new LiveDialog(*document_, runner, this);
        live_->show();
        live_->activateWindow();
    });
    connect(problems_, &RowList::reached, document_, &Document::select);
    connect(problems_, &RowList::chosen, this, [this](const Subject& subject) {
        document_->select(subject);
        // A leftover is best seen on the map, and a fault in the data in its table.
        if (!subject.isNothing() && !(subject.isJob() && document_->plan())) {
            tabs_->setCurrentWidget(tables_);
        }
    });
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testAnyFlags(Change::Data | Change::Plan)) {
            listProblems();
            offerTabs();
        }
        if (changes.testFlag(Change::Opened)) {
            tabs_->setCurrentWidget(tables_);
            showProblemsIf(std::ranges::any_of(
                document_->problems(), [](const Problem& problem) { return problem.severity != Severity::Note; }));
        }
    });
    connect(&runner, &SolveRunner::runningChanged, this, [this, timeline](bool running) {
        if (running && !document_->plan()) {
            tabs_->setCurrentWidget(document_->scenario()->settings.model == ModelKind::Dispatch ? waves_ : timeline);
        }
        const ShownPlanPtr& shown = document_->plan();
        showProblemsIf(!running && shown && (shown->plan.status == Status::Partial || !shown->plan.reassigned.empty()));
    });
}

void Workspace::listProblems() {
    std::vector<ListRow> rows = document_->plan() ? rowsFor(*document_->plan()) : std::vector<ListRow>();
    std::ranges::move(rowsFor(document_->problems(), document_->scenario().get()), std::back_inserter(rows));
    const auto notes = std::ranges::count(document_->problems(), Severity::Note, &Problem::severity);
    const auto moves = document_->plan() ? std::ssize(document_->plan()->plan.reassigned) : 0;
    const auto count = std::ssize(rows) - notes - moves;
    tabs_->setTabText(tabs_->indexOf(problems_), count == 0 ? tr("Problems") : tr("Problems (%1)").arg(count));
    problems_->setRows(std::move(rows));
}

void Workspace::offerTabs() {
    const ShownPlanPtr& plan = document_->plan();
    const Scenario& scenario = plan ? *plan->scenario : *document_->scenario();
    const ModelKind model = scenario.settings.model;
    for (const auto& [page, isOffered] : {std::pair{offers_, model == ModelKind::Flexible || scenario.hasDiscounts()},
                                          {iterations_, plan && !plan->plan.boundsByIteration.empty()},
                                          {log_, scenario.hasDriver(&Driver::hasLegalHours)},
                                          {week_, scenario.days.size() > 1 && model != ModelKind::Dispatch},
                                          {waves_, model == ModelKind::Dispatch},
                                          {policies_, document_->scenario()->settings.model == ModelKind::Dispatch}}) {
        if (const int tab = tabs_->indexOf(page); tabs_->isTabVisible(tab) != isOffered) {
            tabs_->setCurrentIndex(tabs_->currentIndex() == tab ? 0 : tabs_->currentIndex());
            tabs_->setTabVisible(tab, isOffered);
        }
    }
}

void Workspace::showProblemsIf(bool matters) {
    if (matters) {
        tabs_->setCurrentWidget(problems_);
    }
}

} // namespace routewright::ui
