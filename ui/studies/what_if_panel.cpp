#include "ui/studies/what_if_panel.h"

#include "domain/headings.h"
#include "domain/names.h"
#include "domain/wording.h"
#include "io/cache_folder.h"
#include "studies/results.h"
#include "ui/document/descriptions.h"
#include "ui/plans/showing.h"
#include "ui/studies/site_list.h"
#include "ui/studies/study_chart.h"
#include "ui/widgets/roles.h"
#include "ui/widgets/steady_combo_box.h"

#include <QAction>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>
#include <QtConcurrentRun>

#include <algorithm>

namespace routewright::ui {
namespace {

bool isCoordinate(const QString& column) {
    return QStringLiteral("lat lon x y").split(u' ').contains(column.section(u'_', -1));
}

/// The model's settings, the columns of figures that the tables have, and what else a study can vary.
QStringList keysFor(const Scenario& scenario) {
    QStringList keys;
    for (const SettingInfo& setting : knownSettings()) {
        if (!setting.preset || setting.appliesTo(scenario)) {
            keys << toQt(setting.key);
        }
    }
    for (const TableKind kind : {TableKind::Drivers, TableKind::Customers, TableKind::Depots, TableKind::Rechargers}) {
        const Table* table = scenario.tables.find(kind);
        for (const ColumnInfo* role : table != nullptr ? rolesOf(kind, *table) : std::vector<const ColumnInfo*>()) {
            if (role != nullptr && role->kind() != ValueKind::Text && !isCoordinate(toQt(role->name))) {
                keys << toQt(nameOf(kind)) + u'.' + toQt(role->name);
            }
        }
    }
    return keys << QStringLiteral("depots") << QStringLiteral("method");
}

} // namespace

WhatIfPanel::WhatIfPanel(Document& document, Loader& loader, const SolveRunner& settings, QWidget* parent)
    : QWidget(parent),
      document_(&document),
      loader_(&loader),
      settings_(&settings),
      runner_(document),
      study_(new SteadyComboBox),
      seconds_(new SteadyComboBox),
      run_(new QAction(this)),
      export_(new QAction(tr("Save CSV…"), this)),
      forget_(new QAction(tr("Forget"), this)),
      results_(new SteadyComboBox),
      state_(makeLabel("help")),
      chart_(new StudyChart(runner_)),
      sites_(new SiteList) {
    setRole(this, "panel");
    run_->setObjectName(QStringLiteral("runStudy"));
    export_->setObjectName(QStringLiteral("exportStudy"));
    state_->setObjectName(QStringLiteral("studyState"));
    state_->setWordWrap(true);
    state_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(8, 6, 8, 2);
    layout->setVerticalSpacing(0);
    layout->addLayout(makeForm(), 0, 0, 2, 1);
    layout->addLayout(makeResultsBar(), 0, 1);
    layout->addWidget(chart_, 1, 1);
    layout->addWidget(sites_, 1, 1);
    layout->setRowStretch(1, 1);
    layout->setColumnStretch(0, 2);
    layout->setColumnStretch(1, 3);

    connect(document_, &Document::changed, this, &WhatIfPanel::follow);
    connect(study_, &QComboBox::activated, this, &WhatIfPanel::takeStudy);
    connect(run_, &QAction::triggered, this, [this] { runner_.isRunning() ? runner_.stop() : run(); });
    connect(export_, &QAction::triggered, this, [this] {
        QtConcurrent::run([study = runner_.shown()] {
            return studies::resultsTable(*study->base, study->axes, study->points);
        }).then(this, [this](const Table& results) { emit exportWanted(results); });
    });
    connect(&runner_, &StudyRunner::changed, this, &WhatIfPanel::showState);
    connect(&runner_, &StudyRunner::refused, this, &WhatIfPanel::showFault);
    connect(chart_, &StudyChart::pointChosen, this, &WhatIfPanel::open);
    connect(sites_, &SiteList::pointChosen, this, &WhatIfPanel::open);
    showState();
}

QLayout* WhatIfPanel::makeForm() {
    auto* form = new QGridLayout;
    form->setSpacing(4);
    study_->setObjectName(QStringLiteral("study"));
    study_->setAccessibleName(tr("Study"));
    study_->setPlaceholderText(tr("Your own study"));
    study_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    form->addWidget(study_, 0, 0, 1, 2);
    for (const int axis : {0, 1}) {
        auto& [key, values] = axes_.at(axis) = {new SteadyComboBox, new QLineEdit};
        key->setObjectName(QStringLiteral("key%1").arg(axis + 1));
        key->setEditable(true);
        key->setInsertPolicy(QComboBox::NoInsert);
        key->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        key->setAccessibleName(axis == 0 ? tr("What to vary") : tr("And what else, if anything"));
        key->lineEdit()->setPlaceholderText(key->accessibleName());
        values->setObjectName(QStringLiteral("values%1").arg(axis + 1));
        values->setAccessibleName(tr("Values"));
        values->setPlaceholderText(tr("40, 60 or 80%, 120%"));
        values->setSizePolicy(key->sizePolicy());
        form->addWidget(key, axis + 1, 0);
        form->addWidget(values, axis + 1, 1);
        form->setColumnStretch(axis, 1);
        connect(values, &QLineEdit::returnPressed, this, &WhatIfPanel::run);
        connect(key->lineEdit(), &QLineEdit::textEdited, study_, [this] { study_->setCurrentIndex(-1); });
        connect(key, &QComboBox::activated, study_, [this] { study_->setCurrentIndex(-1); });
    }
    seconds_->setObjectName(QStringLiteral("studySeconds"));
    seconds_->setAccessibleName(tr("Time for each solve"));
    for (const int seconds : {1, 5, 10, 30, 120}) {
        seconds_->addItem(tr("%1 s each").arg(seconds), seconds);
    }
    seconds_->setCurrentIndex(1);
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(seconds_);
    buttons->addWidget(makeButton("primary", run_));
    buttons->addStretch();
    buttons->addWidget(makeButton("outlined", forget_));
    buttons->addWidget(makeButton("outlined", export_));
    form->addLayout(buttons, 3, 0, 1, 2);
    form->setRowStretch(4, 1);
    return form;
}

QLayout* WhatIfPanel::makeResultsBar() {
    results_->setObjectName(QStringLiteral("studyResults"));
    results_->setAccessibleName(tr("Studies that were run"));
    results_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    results_->setMinimumContentsLength(18);
    forget_->setObjectName(QStringLiteral("forgetStudy"));
    forget_->setToolTip(tr("Take this study out of the project"));
    connect(results_, &QComboBox::activated, this, [this](int index) {
        runner_.show(document_->studies()[index]);
        showTerms();
    });
    connect(forget_, &QAction::triggered, this, [this] { document_->forget(runner_.shown()); });
    auto* bar = new QHBoxLayout;
    bar->addWidget(state_, 1);
    bar->addWidget(results_);
    return bar;
}

/// So that Run goes on with the study that is shown.
void WhatIfPanel::showTerms() {
    study_->setCurrentIndex(-1);
    showAxes(runner_.axes());
    if (const int index = runner_.shown() ? seconds_->findData(qRound(runner_.shown()->secondsEach)) : -1; index >= 0) {
        seconds_->setCurrentIndex(index);
    }
}

void WhatIfPanel::follow(Document::Changes changes) {
    if (changes.testFlag(Document::Change::Opened)) {
        showTerms();
    }
    if (changes.testAnyFlags(Document::Change::Data | Document::Change::Studies)) {
        showState();
        listChoices();
    }
}

void WhatIfPanel::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    listChoices();
}

int WhatIfPanel::openPoint() const {
    const std::vector<studies::Point>& points = runner_.points();
    const ShownPlanPtr& plan = document_->plan();
    const auto found = std::ranges::find_if(
        points, [&](const studies::Point& point) { return plan && point.scenario == document_->scenario(); });
    return found != points.end() ? static_cast<int>(found - points.begin()) : -1;
}

std::shared_ptr<const Scenario> WhatIfPanel::baseScenario() const {
    if (openPoint() >= 0) {
        return runner_.shown()->base;
    }
    const StudyPtr study = document_->plan() ? studyWithPoint(document_->studies(), document_->scenario()) : nullptr;
    return study ? study->base : document_->scenario();
}

/// Only while they can be seen, since each study is tried on the data.
void WhatIfPanel::listChoices() {
    const std::shared_ptr<const Scenario> scenario = baseScenario();
    if (!isVisible() || !scenario || std::exchange(listedFor_, scenario).lock() == scenario) {
        return;
    }
    for (const AxisFields& axis : axes_) {
        const QString typed = axis.key->currentText();
        axis.key->clear();
        axis.key->addItems(keysFor(*scenario));
        axis.key->setEditText(typed);
    }
    QtConcurrent::run([scenario] {
        return studies::studiesFor(*scenario);
    }).then(this, [this](std::vector<studies::Study> found) {
        const QString chosen = study_->currentText();
        studies_ = std::move(found);
        study_->clear();
        for (const studies::Study& study : studies_) {
            study_->addItem(toQt(study.title));
        }
        study_->setCurrentIndex(study_->findText(chosen));
        if (!studies_.empty() &&
            (axes_[0].key->currentText().isEmpty() || (!chosen.isEmpty() && study_->currentIndex() < 0))) {
            takeStudy(0);
        }
    });
}

void WhatIfPanel::takeStudy(int index) {
    study_->setCurrentIndex(index);
    showAxes(studies_[index].axes);
}

void WhatIfPanel::showAxes(const std::vector<studies::Axis>& axes) {
    for (size_t axis = 0; axis < axes_.size(); ++axis) {
        const studies::Axis own = axis < axes.size() ? axes[axis] : studies::Axis();
        axes_.at(axis).key->setEditText(toQt(own.key));
        axes_.at(axis).key->lineEdit()->setCursorPosition(0);
        axes_.at(axis).values->setText(toQt(joined(own.values)));
        axes_.at(axis).values->setCursorPosition(0);
    }
}

void WhatIfPanel::run() {
    std::vector<studies::Axis> axes;
    for (const auto& [key, values] : axes_) {
        if (const auto axis = studies::parseAxis((key->currentText() + u'=' + values->text()).toStdString())) {
            axes.push_back(*axis);
        } else if (axes.empty() || !key->currentText().trimmed().isEmpty()) {
            showFault({.message = "Choose what to vary, and give its values.", .remedy = "Put commas between them."});
            return;
        }
    }
    const std::shared_ptr<const Scenario> scenario = baseScenario();
    const bool isDispatch = scenario->settings.model == ModelKind::Dispatch;
    runner_.start(scenario, axes,
                  {.method = settings_->method().toStdString(),
                   .timeLimitSeconds = seconds_->currentData().toDouble(),
                   .policy = std::string(isDispatch ? wordFor(settings_->policy()) : ""),
                   .cacheFolder = usualCacheFolder()});
}

void WhatIfPanel::open(int point) {
    const studies::Point& chosen = runner_.points()[point];
    if (!chosen.scenario) {
        showFault({.message = chosen.obstacle});
        return;
    }
    showWithItsData(
        *document_, *loader_, tr("Open a what-if plan"), tr("Before the what-if"),
        [scenario = chosen.scenario, plan = chosen.plan] { return std::make_shared<const ShownPlan>(scenario, plan); });
}

void WhatIfPanel::listResults() {
    QStringList titles;
    int current = -1;
    for (const StudyPtr& study : document_->studies()) {
        current = study == runner_.shown() ? static_cast<int>(titles.size()) : current;
        titles << tr("%1: %2")
                      .arg(titles.size() + 1)
                      .arg(toQt(joined(study->axes | std::views::transform(&studies::Axis::key))));
    }
    results_->clear();
    results_->addItems(titles);
    results_->setCurrentIndex(current);
    results_->setVisible(titles.size() > (current >= 0 ? 1 : 0));
    results_->setEnabled(!runner_.isRunning());
    forget_->setEnabled(current >= 0 && !runner_.isRunning());
}

void WhatIfPanel::showState() {
    const auto done = std::ssize(runner_.points());
    run_->setText(runner_.isRunning() ? tr("Stop") : tr("Run"));
    export_->setEnabled(done > 0);
    listResults();
    chart_->setMarked(openPoint());
    const bool ranksSites = runner_.shown() && sites_->showStudy(*runner_.shown());
    sites_->setVisible(ranksSites);
    chart_->setVisible(!ranksSites);
    setRole(state_, "help");
    if (runner_.isRunning()) {
        state_->setText(tr("Solving %1 of %2…").arg(std::min<qsizetype>(done + 1, runner_.size())).arg(runner_.size()));
    } else if (openPoint() >= 0) {
        state_->setText(tr("The window shows that point's data and plan. Undo, or the Plans tab, has yours."));
    } else if (done > 0 && runner_.shown()->base != document_->scenario()) {
        state_->setText(tr("The data has changed since this study was run."));
    } else {
        state_->setText(done > 0 ? tr("The cost of the best plan found. A click opens it.") : QString());
    }
}

void WhatIfPanel::showFault(const Problem& problem) {
    setRole(state_, "error");
    state_->setText(toQt(problem.message + " " + problem.remedy));
}

} // namespace routewright::ui
