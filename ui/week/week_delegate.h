#pragma once

#include <QStyledItemDelegate>

namespace routewright::ui {

/// Paints a WeekModel, seen through a proxy: each day in its driver's colour, and the arrivals as a strip.
class WeekDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
};

} // namespace routewright::ui
