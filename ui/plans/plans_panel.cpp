#include "ui/plans/plans_panel.h"

#include "planning/differences.h"
#include "planning/plan_reader.h"
#include "ui/document/descriptions.h"
#include "ui/document/revisions.h"
#include "ui/plans/compare_dialog.h"
#include "ui/plans/plan_figures.h"
#include "ui/plans/queue_panel.h"
#include "ui/plans/showing.h"
#include "ui/problems/problem_list.h"
#include "ui/widgets/roles.h"
#include "ui/widgets/row_list.h"
#include "ui/window/preferences.h"

#include <QAction>
#include <QBoxLayout>
#include <QFileDialog>
#include <QInputDialog>
#include <QLabel>
#include <QToolButton>
#include <QtConcurrentRun>

#include <algorithm>
#include <ranges>

namespace routewright::ui {

PlansPanel::PlansPanel(Document& document, Loader& loader, SolveRunner& runner, QWidget* parent)
    : QWidget(parent),
      document_(&document),
      loader_(&loader),
      list_(new RowList({{tr("Plan")},
                         {tr("Model"), 14},
                         {tr("Cost"), 9, true},
                         {tr("Routes"), 6, true},
                         {tr("Distance"), 8, true},
                         {tr("Left over"), 8, true},
                         {tr("Broken"), 6, true}})),
      buttons_(new QHBoxLayout),
      note_(makeLabel("muted")),
      keep_(addButton("keep", tr("&Keep this plan…"), &PlansPanel::askForName)),
      load_(addButton("loadPlan", tr("&Load a plan…"), &PlansPanel::askForFile)),
      show_(addButton("showPlan", tr("Show"), &PlansPanel::showChosen)),
      compare_(addButton("comparePlans", tr("Compare"), &PlansPanel::compare)),
      forget_(addButton("forget", tr("Forget"), &PlansPanel::forget)) {
    setRole(this, "panel");
    load_->setToolTip(tr("The routes that you drive today, as a table of stops or a plan.json"));
    show_->setToolTip(tr("Put it on the screen, with the data that it was made for"));
    compare_->setToolTip(tr("With the plan on the screen. Ctrl and a click chooses another."));
    note_->setObjectName(QStringLiteral("planNote"));
    note_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    list_->setObjectName(QStringLiteral("plans"));
    list_->setAccessibleName(tr("Plans"));
    list_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    list_->setEmptyText(tr("Plans that you solve, keep or load appear here."));

    buttons_->setContentsMargins(2, 4, 8, 2);
    buttons_->setSpacing(4);
    buttons_->addSpacing(6);
    buttons_->addWidget(note_, 1);
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(6, 0, 6, 0);
    layout->setSpacing(0);
    layout->addLayout(buttons_, 0, 0);
    layout->addWidget(list_, 1, 0);
    layout->addWidget(new QueuePanel(runner), 0, 1, 2, 1);

    connect(list_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &PlansPanel::updateActions);
    connect(list_, &RowList::doubleClicked, show_, &QAction::trigger);
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testAnyFlags(Document::Change::Plan | Document::Change::Kept)) {
            fill();
        }
    });
    connect(&runner, &SolveRunner::ended, this, &PlansPanel::tellChanges);
    connect(&runner, &SolveRunner::queueChanged, this, [this, &runner] {
        if (runner.tasks().size() > 1) {
            emit hasNews();
        }
    });
    updateActions();
}

QAction* PlansPanel::addButton(const char* name, const QString& title, void (PlansPanel::*act)()) {
    auto* action = new QAction(title, this);
    action->setObjectName(QLatin1StringView(name));
    connect(action, &QAction::triggered, this, act);
    buttons_->addWidget(makeButton("outlined", action));
    return action;
}

void PlansPanel::fill() {
    const std::vector<NamedPlan> wereChosen = chosen();
    const std::vector<NamedPlan>& kept = document_->keptPlans();
    plans_.clear();
    for (const NamedPlan& passing : {NamedPlan{tr("On the screen"), document_->plan()},
                                     {tr("Before the last change"), document_->previousPlan()}}) {
        if (passing.plan) {
            plans_.push_back(passing);
        }
    }
    plans_.insert(plans_.end(), kept.begin(), kept.end());
    std::vector<ListRow> rows;
    for (const auto& [name, plan] : plans_) {
        QStringList cells{name, modelTitle(plan->scenario->settings.model)};
        for (const PlanFigure& figure : figuresOf(*plan) | std::views::take(5)) {
            cells << figure.text();
        }
        rows.push_back({cells});
    }
    list_->clearSelection();
    list_->setRows(std::move(rows));
    for (int row = 0; row < std::ssize(plans_); ++row) {
        if (std::ranges::contains(wereChosen, plans_[row].name, &NamedPlan::name)) {
            list_->selectionModel()->select(list_->model()->index(row, 0),
                                            QItemSelectionModel::Select | QItemSelectionModel::Rows);
        }
    }
    note_->clear();
    updateActions();
}

std::vector<NamedPlan> PlansPanel::chosen() const {
    std::vector<NamedPlan> plans;
    for (int row = 0; row < std::ssize(plans_); ++row) {
        if (list_->selectionModel()->isRowSelected(row)) {
            plans.push_back(plans_[row]);
        }
    }
    return plans;
}

void PlansPanel::updateActions() {
    const std::vector<NamedPlan> plans = chosen();
    keep_->setEnabled(document_->plan() != nullptr);
    load_->setEnabled(document_->scenario() && !hasErrors(document_->problems()));
    show_->setEnabled(plans.size() == 1 && plans.front().plan != document_->plan());
    compare_->setEnabled(plans_.size() > 1 && plans.size() <= 2);
    forget_->setEnabled(plans.size() == 1 && std::ranges::contains(document_->keptPlans(), plans.front()));
}

void PlansPanel::askForName() {
    auto* question = new QInputDialog(this);
    question->setAttribute(Qt::WA_DeleteOnClose);
    question->setWindowTitle(tr("Keep this plan"));
    question->setLabelText(tr("Its name:"));
    const QString usual = tr("Plan %1").arg(document_->keptPlans().size() + 1);
    question->setTextValue(usual);
    connect(question, &QInputDialog::textValueSelected, this,
            [this, usual, plan = document_->plan()](const QString& name) {
                document_->keep(name.trimmed().isEmpty() ? usual : name.trimmed(), plan);
                emit hasNews();
            });
    question->open();
}

void PlansPanel::askForFile() {
    auto* dialog = new QFileDialog(this, tr("Load a table of stops, a plan.json or a project's plan"),
                                   preferences::exportFolder());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(QFileDialog::ExistingFile);
    connect(dialog, &QFileDialog::fileSelected, this, &PlansPanel::load);
    dialog->open();
}

void PlansPanel::load(const QString& path) {
    using Loaded = std::pair<ShownPlanPtr, Problems>;
    QtConcurrent::run([scenario = document_->scenario(), path] {
        Loaded loaded;
        if (std::optional<Plan> plan =
                planning::readRoutes(*scenario, QFile::encodeName(path).toStdString(), loaded.second)) {
            loaded.first = std::make_shared<const ShownPlan>(scenario, std::move(*plan), PlanOrigin::Loaded);
        }
        return loaded;
    }).then(this, [this, name = QFileInfo(path).fileName()](const Loaded& loaded) {
        const auto& [plan, problems] = loaded;
        if (plan) {
            document_->keep(name, plan);
            emit hasNews();
            list_->selectRow(static_cast<int>(plans_.size()) - 1);
            document_->plan() ? compare() : showChosen();
        }
        if (std::ranges::any_of(problems, [](const Problem& problem) { return problem.severity != Severity::Note; })) {
            showProblemsDialog(this, (plan ? tr("%1 was loaded, with warnings") : tr("%1 was not loaded")).arg(name),
                               tr("Your data is unchanged."), problems);
        }
    });
}

void PlansPanel::showChosen() {
    const NamedPlan named = chosen().front();
    showWithItsData(*document_, *loader_, tr("Show a plan"), tr("Before showing “%1”").arg(named.name),
                    [plan = named.plan] { return plan; });
}

/// The first row makes up for one that is not chosen, and the second for another.
void PlansPanel::compare() {
    std::vector<NamedPlan> plans = chosen();
    for (const NamedPlan& plan : plans_) {
        if (plans.size() < 2 && !std::ranges::contains(plans, plan)) {
            plans.push_back(plan);
        }
    }
    // What is on the screen is the outcome, and goes on the right.
    const bool swaps = plans.front() == plans_.front();
    (new CompareDialog(plans[swaps ? 1 : 0], plans[swaps ? 0 : 1], this))->show();
}

void PlansPanel::forget() {
    document_->forget(chosen().front().name);
}

void PlansPanel::tellChanges(const SolveRunner::Task& task, const ShownPlanPtr& plan) {
    if (!task.ownsTheScreen) {
        note_->setText(tr("“%1” has ended, and is kept.").arg(task.title));
    } else if (task.replan) {
        QtConcurrent::run([before = task.replan->from, plan] {
            return planning::summaryOf(planning::differencesOf(*plan->scenario, before, plan->plan));
        }).then(this, [this, areListed = !plan->plan.reassigned.empty()](const std::string& summary) {
            note_->setText(tr("Re-planned: %1.").arg(toQt(summary)));
            list_->clearSelection();
            // Problems is then in front, with each stop that changed driver.
            if (!areListed) {
                emit hasNews();
            }
        });
    }
}

} // namespace routewright::ui
