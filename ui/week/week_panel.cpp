#include "ui/week/week_panel.h"

#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"
#include "ui/week/week_delegate.h"
#include "ui/week/week_header.h"
#include "ui/week/week_surfaces.h"

#include <QHeaderView>
#include <QScopedValueRollback>
#include <QSortFilterProxyModel>

namespace routewright::ui {

using Change = Document::Change;

WeekPanel::WeekPanel(Document& document, QWidget* parent)
    : QSplitter(parent),
      document_(&document),
      model_(new WeekModel(this)),
      sorted_(new QSortFilterProxyModel(this)),
      grid_(new QTableView),
      drivers_(new RowList({{tr("Driver")}, {tr("Days"), 4, true}, {tr("Novelty"), 6, true}})) {
    sorted_->setSourceModel(model_);
    sorted_->setSortRole(WeekModel::sortRole);
    sorted_->setSortCaseSensitivity(Qt::CaseInsensitive);
    // Rows would jump about, several times a second, while a plan improves.
    sorted_->setDynamicSortFilter(false);
    grid_->setHorizontalHeader(new WeekHeader(*model_));
    grid_->setModel(sorted_);
    grid_->setObjectName(QStringLiteral("weekGrid"));
    grid_->setAccessibleName(tr("Customers by day"));
    grid_->setItemDelegate(new WeekDelegate(grid_));
    makeListLike(*grid_);
    grid_->setShowGrid(false);
    grid_->setStyleSheet(QStringLiteral("QTableView { padding-left: 8px; }"));
    grid_->verticalHeader()->hide();
    grid_->horizontalHeader()->setStretchLastSection(true);
    grid_->horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    grid_->horizontalHeader()->setSortIndicatorClearable(true);
    grid_->setSortingEnabled(true);
    drivers_->setObjectName(QStringLiteral("weekDrivers"));
    drivers_->setAccessibleName(tr("Drivers' weeks"));
    drivers_->setTextElideMode(Qt::ElideMiddle);
    drivers_->setEmptyText(tr("Drivers appear here."));
    addWidget(grid_);
    addWidget(drivers_);
    setHandleWidth(1);
    setChildrenCollapsible(false);
    setStretchFactor(0, 1);
    setSizes({770, 260});

    connect(document_, &Document::changed, this, &WeekPanel::follow);
    connect(model_, &WeekModel::modelReset, this, &WeekPanel::sizeColumns);
    connect(grid_->selectionModel(), &QItemSelectionModel::currentChanged, this, &WeekPanel::choose);
    connect(grid_, &QTableView::clicked, this, &WeekPanel::choose);
    for (const auto signal : {&RowList::chosen, &RowList::reached}) {
        connect(drivers_, signal, this, [this](const Subject& subject) {
            document_->showWeekOf(document_->plan()->audit.consistency.driverOfRoute[subject.route]);
        });
    }
}

std::unique_ptr<StopSurface> WeekPanel::daySurface() const {
    return daySurfaceOf(*grid_);
}

std::unique_ptr<StopSurface> WeekPanel::driverSurface() const {
    return driverSurfaceOf(*document_, *drivers_);
}

void WeekPanel::follow(Document::Changes changes) {
    const QScopedValueRollback guard(following_, true);
    if (changes.testFlag(Change::Plan)) {
        const ShownPlanPtr& plan = document_->plan();
        model_->showPlan(plan && plan->scenario->days.size() > 1 ? plan : nullptr);
        listDrivers();
    }
    if (changes != Change::Hover) {
        showSelection();
    }
}

void WeekPanel::sizeColumns() {
    const int digit = fontMetrics().horizontalAdvance(u'0');
    for (int column = 0; column < model_->columnOf(WeekModel::Strip); ++column) {
        const int heading =
            fontMetrics().horizontalAdvance(model_->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString());
        grid_->setColumnWidth(column, std::max((column == 0 ? 14 : 8) * digit, heading + (2 * digit)));
    }
}

void WeekPanel::listDrivers() {
    std::vector<ListRow> rows;
    for (int driver = 0; model_->plan() && driver < std::ssize(model_->plan()->audit.consistency.drivers); ++driver) {
        const ShownPlan& plan = *model_->plan();
        const DriverWeek& week = plan.audit.consistency.drivers[driver];
        rows.push_back({{QStringLiteral("%1  %2").arg(QString::number(driver + 1), driverTitle(plan, driver)),
                         amountText(static_cast<double>(week.routes.size())), noveltyText(week.novelty())},
                        swatchOf(Theme::current().routeColour(plan, week.routes.front())),
                        Subject::ofRoute(week.routes.front())});
    }
    drivers_->setRows(std::move(rows));
}

void WeekPanel::showSelection() {
    if (!model_->plan()) {
        return;
    }
    const Consistency& week = model_->plan()->audit.consistency;
    const Subject& selection = document_->selection();
    const int driver = selection.route >= 0 ? week.driverOfRoute[selection.route] : document_->shownDriver();
    drivers_->showSubject(driver >= 0 ? Subject::ofRoute(week.drivers[driver].routes.front()) : Subject{});
    const Job* job = selection.isJob() ? &model_->plan()->scenario->jobs[selection.row] : nullptr;
    const int customer = job != nullptr ? week.customerOfKey[job->customerKey()] : -1;
    if (customer < 0) {
        grid_->clearSelection();
    } else if (const QModelIndex cell = sorted_->mapFromSource(model_->index(customer, 1 + job->day));
               !grid_->selectionModel()->isRowSelected(cell.row())) {
        grid_->setCurrentIndex(cell);
    }
}

void WeekPanel::choose(const QModelIndex& index) {
    if (following_ || !index.isValid()) {
        return;
    }
    const QModelIndex source = sorted_->mapToSource(index);
    const Delivery* call = model_->callAt(source);
    // Outside the days' columns, the day that is shown stays if it can.
    call = call != nullptr ? call : model_->callAt(source.siblingAtColumn(1 + document_->day()));
    document_->select({.row = (call != nullptr ? *call : model_->weekAt(source.row()).calls.front()).job});
}

} // namespace routewright::ui
