#include "ui/week/week_model.h"

#include "domain/wording.h"
#include "ui/document/descriptions.h"
#include "ui/widgets/roles.h"

#include <algorithm>

namespace routewright::ui {

void WeekModel::showPlan(ShownPlanPtr plan) {
    const bool keepsShape = plan && rowCount() > 0 && plan->scenario->days == plan_->scenario->days &&
                            std::ssize(plan->audit.consistency.customers) == rowCount();
    days_ = plan ? dayFiguresOf(*plan->scenario, plan->plan, plan->audit) : std::vector<DayFigures>();
    if (keepsShape) {
        plan_ = std::move(plan);
        emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
        emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
        return;
    }
    beginResetModel();
    plan_ = std::move(plan);
    endResetModel();
}

const Delivery* WeekModel::callAt(const QModelIndex& index) const {
    const std::vector<Delivery>& calls = weekAt(index.row()).calls;
    const auto found = std::ranges::find(calls, index.column() - 1,
                                         [&](const Delivery& call) { return plan_->audit.routes[call.route].day; });
    return found == calls.end() ? nullptr : &*found;
}

bool WeekModel::isOpenAt(const QModelIndex& index) const {
    return callAt(index) == nullptr && std::ranges::any_of(weekAt(index.row()).calls, [&](const Delivery& call) {
               return plan_->scenario->jobOn(call.job, index.column() - 1).has_value();
           });
}

bool WeekModel::isPinnedAt(const QModelIndex& index) const {
    const Delivery* call = callAt(index);
    const Recurrence* own = call != nullptr ? plan_->scenario->recurrenceOf(plan_->scenario->jobs[call->job]) : nullptr;
    return own != nullptr && std::ranges::contains(own->pinnedDays, index.column() - 1);
}

int WeekModel::rowCount(const QModelIndex& parent) const {
    return plan_ && !parent.isValid() ? static_cast<int>(plan_->audit.consistency.customers.size()) : 0;
}

int WeekModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : columnOf(TailCount);
}

QVariant WeekModel::dayData(const QModelIndex& index, int role) const {
    const Delivery* call = callAt(index);
    if (call == nullptr && isOpenAt(index) && (role == Qt::ToolTipRole || role == Qt::AccessibleTextRole)) {
        return tr("A visit may be moved to this day.");
    }
    if (call == nullptr) {
        return role == sortRole ? QVariant(std::numeric_limits<double>::max()) : QVariant();
    }
    const int driver = plan_->audit.consistency.driverOfRoute[call->route];
    const double start = plan_->plan.routes[call->route].events[call->event].start;
    const QString time = timeText(*plan_->scenario, start);
    const QString words = (isPinnedAt(index) ? tr("%1, at %2. The day is pinned.") : tr("%1, at %2"))
                              .arg(routeTitle(*plan_, call->route), time);
    switch (role) {
    case Qt::DisplayRole:
        return time;
    case Qt::ToolTipRole:
        return plainToolTip(words);
    case Qt::AccessibleTextRole:
        return words;
    case sortRole:
        return (driver * 1e6) + start;
    default:
        return {};
    }
}

QVariant WeekModel::data(const QModelIndex& index, int role) const {
    if (index.column() > 0 && index.column() <= dayCount()) {
        return dayData(index, role);
    }
    const CustomerWeek& week = weekAt(index.row());
    if (role == Qt::TextAlignmentRole && index.column() > 0) {
        return QVariant::fromValue(Qt::AlignRight | Qt::AlignVCenter);
    }
    if (role != Qt::DisplayRole && role != sortRole) {
        return {};
    }
    const bool sorts = role == sortRole;
    if (index.column() == 0) {
        const Job& job = plan_->scenario->jobs[week.calls.front().job];
        return labelOf(job.id, job.name);
    }
    if (index.column() == columnOf(Drivers)) {
        return week.drivers;
    }
    if (index.column() == columnOf(Spread)) {
        return sorts ? QVariant(week.spread().value) : minutesText(week.spread().value);
    }
    return sorts ? QVariant(week.spread().value) : spanText(*plan_->scenario, week.earliest.value, week.latest.value);
}

QVariant WeekModel::headerData(int section, Qt::Orientation orientation, int role) const {
    const bool isDay = orientation == Qt::Horizontal && section > 0 && section <= dayCount();
    if (isDay && (role == Qt::ToolTipRole || role == Qt::AccessibleDescriptionRole)) {
        const DayFigures& day = days_[section - 1];
        return tr("%1, %2, a load of %3, %4 hours")
            .arg(countText(day.routes, tr("route"), tr("routes")), countText(day.deliveries, tr("stop"), tr("stops")),
                 amountText(day.load.value), amountText(day.paid.value / minutesPerHour, 1));
    }
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) {
        return {};
    }
    if (isDay) {
        return toQt(plan_->scenario->days[section - 1]);
    }
    if (section == columnOf(Strip)) {
        const Duration limit = plan_ ? plan_->scenario->settings.consistency.spread : Duration::unlimited();
        return limit.isLimited() ? tr("Arrivals within %1").arg(minutesText(limit.value)) : tr("Arrivals");
    }
    if (section == 0) {
        return tr("Customer");
    }
    return section == columnOf(Drivers) ? tr("Drivers") : tr("Spread");
}

} // namespace routewright::ui
