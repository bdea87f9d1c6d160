#pragma once

#include "check/week_figures.h"
#include "ui/document/document.h"

#include <QAbstractTableModel>

namespace routewright::ui {

/// A row for each customer who is served: the name, a column for each day, and then the tail.
class WeekModel : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Tail : quint8 { Drivers, Spread, Strip, TailCount };
    static constexpr int sortRole = Qt::UserRole;

    using QAbstractTableModel::QAbstractTableModel;

    /// May be null. Rows change in place where they can, so that a view keeps its scroll position.
    void showPlan(ShownPlanPtr plan);

    [[nodiscard]] const ShownPlanPtr& plan() const { return plan_; }
    [[nodiscard]] int columnOf(Tail tail) const { return 1 + dayCount() + tail; }
    [[nodiscard]] const CustomerWeek& weekAt(int row) const { return plan_->audit.consistency.customers[row]; }

    [[nodiscard]] const std::vector<DayFigures>& days() const { return days_; }
    /// True if the plan could have put one of the customer's visits on that day, and has not.
    [[nodiscard]] bool isOpenAt(const QModelIndex& index) const;
    /// True for a visit that is pinned to its day.
    [[nodiscard]] bool isPinnedAt(const QModelIndex& index) const;

    /// Null unless it is a day on which the customer is served.
    [[nodiscard]] const Delivery* callAt(const QModelIndex& index) const;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    [[nodiscard]] int dayCount() const { return plan_ ? static_cast<int>(plan_->scenario->days.size()) : 0; }
    [[nodiscard]] QVariant dayData(const QModelIndex& index, int role) const;

    ShownPlanPtr plan_;
    std::vector<DayFigures> days_;
};

} // namespace routewright::ui
