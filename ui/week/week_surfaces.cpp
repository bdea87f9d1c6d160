#include "ui/week/week_surfaces.h"

#include "ui/document/descriptions.h"
#include "ui/document/revisions.h"
#include "ui/week/week_model.h"
#include "ui/widgets/row_list.h"

#include <QAbstractProxyModel>
#include <QTableView>

namespace routewright::ui {
namespace {

Destination weekDestination(const Scenario& scenario, const planning::Duty& duty) {
    return {.target = {.duty = duty, .isOfWeek = true},
            .title = QStringLiteral("%1 · %2").arg(toQt(driverLabel(scenario.drivers[duty.row], duty.unit)),
                                                   toQt(scenario.days[duty.day]))};
}

class DaySurface : public StopSurface {
public:
    explicit DaySurface(QTableView& grid)
        : grid_(&grid),
          sorted_(qobject_cast<const QAbstractProxyModel*>(grid.model())),
          week_(qobject_cast<const WeekModel*>(sorted_->sourceModel())) {}

    [[nodiscard]] QWidget* widget() const override { return grid_->viewport(); }
    [[nodiscard]] bool actsOnPress() const override { return false; }

    [[nodiscard]] Subject subjectAt(QPointF point) const override {
        const QModelIndex index = sorted_->mapToSource(grid_->indexAt(point.toPoint()));
        if (!index.isValid()) {
            return {};
        }
        const Delivery* call = week_->callAt(index);
        return {.row = (call != nullptr ? *call : week_->weekAt(index.row()).calls.front()).job};
    }

    [[nodiscard]] std::optional<Drop> dropAt(QPointF point, planning::Call call) const override {
        const ShownPlan* plan = week_->plan().get();
        const int column = grid_->columnAt(qRound(point.x()));
        const int route = plan != nullptr && !plan->isDispatch() ? plan->jobs[call.job].route : -1;
        if (route < 0 || column < 1 || column > std::ssize(week_->days()) ||
            column - 1 == plan->audit.routes[route].day) {
            return std::nullopt;
        }
        planning::Duty duty = dutyOf(*plan, route);
        duty.day = column - 1;
        const int customer = plan->audit.consistency.customerOfKey[plan->scenario->jobs[call.job].customerKey()];
        const QRect cell = grid_->visualRect(sorted_->mapFromSource(week_->index(customer, column)));
        return Drop{weekDestination(*plan->scenario, duty), QRect(cell.left(), cell.bottom() - 2, cell.width(), 3)};
    }

private:
    QTableView* grid_;
    const QAbstractProxyModel* sorted_;
    const WeekModel* week_;
};

class DriverSurface : public StopSurface {
public:
    DriverSurface(const Document& document, RowList& list) : document_(&document), list_(&list) {}

    [[nodiscard]] QWidget* widget() const override { return list_->viewport(); }
    [[nodiscard]] bool actsOnPress() const override { return false; }
    [[nodiscard]] Subject subjectAt(QPointF point) const override {
        return list_->subjectAt(list_->indexAt(point.toPoint()));
    }

    [[nodiscard]] std::optional<Drop> dropAt(QPointF point, planning::Call call) const override {
        const ShownPlan& plan = *document_->plan();
        const int row = list_->rowAt(qRound(point.y()));
        const int route = plan.jobs[call.job].route;
        if (row < 0 || plan.isDispatch() || (route >= 0 && plan.audit.consistency.driverOfRoute[route] == row)) {
            return std::nullopt;
        }
        const DriverWeek& driver = plan.audit.consistency.drivers[row];
        return Drop{weekDestination(*plan.scenario, {plan.scenario->jobs[call.job].day, 0, driver.row, driver.unit}),
                    QRect(0, list_->rowViewportPosition(row), 4, list_->rowHeight(row))};
    }

private:
    const Document* document_;
    RowList* list_;
};

} // namespace

std::unique_ptr<StopSurface> daySurfaceOf(QTableView& grid) {
    return std::make_unique<DaySurface>(grid);
}

std::unique_ptr<StopSurface> driverSurfaceOf(const Document& document, RowList& drivers) {
    return std::make_unique<DriverSurface>(document, drivers);
}

} // namespace routewright::ui
