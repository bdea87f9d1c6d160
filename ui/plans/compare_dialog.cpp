#include "ui/plans/compare_dialog.h"

#include "domain/scenario_index.h"
#include "maps/map_view.h"
#include "ui/document/descriptions.h"
#include "ui/map/streets.h"
#include "ui/plans/plan_figures.h"
#include "ui/theme/theme.h"
#include "ui/widgets/roles.h"
#include "ui/widgets/row_list.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QTimer>
#include <QtConcurrentRun>

#include <algorithm>

namespace routewright::ui {

using planning::Difference;

/// Milliseconds before each map is made. Made with the dialog, two large ones would freeze the window.
constexpr int breather = 30;

CompareDialog::CompareDialog(NamedPlan before, NamedPlan after, QWidget* parent)
    : QDialog(parent),
      sides_{{{std::move(before)}, {std::move(after)}}},
      layout_(new QGridLayout(this)),
      days_(new QComboBox),
      summary_(makeLabel("muted")),
      list_(new RowList({{tr("Stop")}, {tr("Change"), 9}, {tr("Left")}, {tr("Right")}})) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Compare plans"));
    setRole(this, "panel");
    QLabel* verdict = makeLabel("title", verdictOn(sides_[0].named, sides_[1].named));
    verdict->setObjectName(QStringLiteral("verdict"));
    verdict->setWordWrap(true);
    summary_->setObjectName(QStringLiteral("changes"));
    list_->setObjectName(QStringLiteral("differences"));
    list_->setAccessibleName(tr("Stops that differ"));
    days_->setAccessibleName(tr("Day"));
    const Scenario& scenario = *sides_[1].named.plan->scenario;
    for (const std::string& day : scenario.days) {
        days_->addItem(tr("Day: %1").arg(toQt(day)), toQt(day));
    }

    auto* top = new QHBoxLayout;
    top->addWidget(verdict, 1);
    top->addWidget(days_);
    layout_->addLayout(top, 0, 0, 1, 2);
    for (const int column : {0, 1}) {
        const Side& side = sides_.at(column);
        QLabel* name = makeLabel("muted", side.named.name);
        name->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        layout_->addWidget(name, 1, column);

        layout_->setColumnStretch(column, 1);
    }
    layout_->addWidget(makeFigures(), 3, 0, 2, 1);
    layout_->addWidget(summary_, 3, 1);
    layout_->addWidget(list_, 4, 1);
    layout_->setRowStretch(2, 2);
    layout_->setRowStretch(4, 1);
    days_->setVisible(days_->count() > 1);
    resize(parent->window()->size() * 0.92);

    for (const auto signal : {&RowList::chosen, &RowList::reached}) {
        connect(list_, signal, this, [this](const Subject& subject) { showStop(subject.row); });
    }
    QTimer::singleShot(breather, this, [this] { addMap(0); });
}

void CompareDialog::addMap(int column) {
    const Scenario& scenario = *sides_[1].named.plan->scenario;
    auto* map = sides_.at(column).map = new maps::MapView;
    map->setDark(Theme::current().isDark);
    map->setInMiles(scenario.settings.distanceUnit == DistanceUnit::Mile);
    // Fitted to the same places, so that the two show the same area.
    map->setScene(buildScene(scenario, nullptr, -1, Theme::current()).scene);
    map->fit();
    showStreets(*map, *sides_.at(column).named.plan->scenario);
    layout_->addWidget(map, 2, column);
    if (column == 0) {
        QTimer::singleShot(breather, this, [this] { addMap(1); });
        return;
    }
    connect(days_, &QComboBox::currentIndexChanged, this, &CompareDialog::drawMaps);
    QtConcurrent::run([left = sides_[0].named.plan, right = sides_[1].named.plan] {
        return compare(*left, *right);
    }).then(this, [this](Found found) { showDifferences(std::move(found)); });
}

CompareDialog::Found CompareDialog::compare(const ShownPlan& before, const ShownPlan& after) {
    Found found{planning::differencesOf(*after.scenario, before.plan, after.plan)};
    for (const int side : {0, 1}) {
        const ShownPlan& plan = side == 0 ? before : after;
        const ScenarioIndex ids(*plan.scenario);
        for (const Difference& difference : found.differences) {
            const std::optional<int> job = ids.job(difference.id, difference.day);
            found.jobs.at(side).push_back(job ? Subject{.row = *job, .route = plan.jobs[*job].route} : Subject{});
        }
    }
    return found;
}

RowList* CompareDialog::makeFigures() const {
    const std::vector<PlanFigure> left = figuresOf(*sides_[0].named.plan);
    const std::vector<PlanFigure> right = figuresOf(*sides_[1].named.plan);
    std::vector<ListRow> rows;
    for (size_t index = 0; index < left.size(); ++index) {
        if (const auto& [title, value, decimals] = left[index]; index == 0 || value != 0 || right[index].value != 0) {
            rows.push_back(
                {{title, left[index].text(), right[index].text(), changeText(right[index].value - value, decimals)}});
        }
    }
    auto* list = new RowList({{}, {tr("Left"), 12, true}, {tr("Right"), 12, true}, {tr("Change"), 12, true}});
    list->setObjectName(QStringLiteral("figures"));
    list->setAccessibleName(tr("Figures"));
    list->setRows(std::move(rows));
    return list;
}

void CompareDialog::showDifferences(Found found) {
    differences_ = std::move(found.differences);
    sides_[0].differing = std::move(found.jobs[0]);
    sides_[1].differing = std::move(found.jobs[1]);
    const std::array kinds{tr("Moved"), tr("Reordered"), tr("Added"), tr("Removed")};
    std::vector<ListRow> rows;
    for (int index = 0; index < std::ssize(differences_); ++index) {
        const Difference& difference = differences_[index];
        const Side& side = sides_[difference.kind == Difference::Kind::Removed ? 0 : 1];
        const int job = side.differing[index].row;
        const QString label =
            labelOf(difference.id, job >= 0 ? side.named.plan->scenario->jobs[job].name : std::string());
        rows.push_back(
            {.cells = {difference.day.empty() ? label : QStringLiteral("%1, %2").arg(label, toQt(difference.day)),
                       kinds.at(std::to_underlying(difference.kind)), toQt(difference.before), toQt(difference.after)},
             .subject = {.row = index}});
    }
    list_->setRows(std::move(rows));
    summary_->setText(differences_.empty() ? tr("No stop differs.")
                                           : tr("Ringed on the maps: %1").arg(toQt(planning::summaryOf(differences_))));
    drawMaps();
}

void CompareDialog::drawMaps() {
    for (Side& side : sides_) {
        const ShownPlan& plan = *side.named.plan;
        const std::vector<std::string>& days = plan.scenario->days;
        const auto day = std::ranges::find(days, days_->currentData().toString().toStdString());
        side.built = buildScene(*plan.scenario, &plan, day == days.end() ? -1 : static_cast<int>(day - days.begin()),
                                Theme::current());
        side.built.ring(side.differing);
        side.map->setScene(side.built.scene);
    }
}

void CompareDialog::showStop(int difference) {
    days_->setCurrentIndex(std::max(0, days_->findData(toQt(differences_[difference].day))));
    for (const Side& side : sides_) {
        const maps::MapTarget target = side.built.targetOf(side.differing[difference]);
        side.map->setSelection(target);
        side.map->reveal(target);
    }
}

} // namespace routewright::ui
