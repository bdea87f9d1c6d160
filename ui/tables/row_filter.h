#pragma once

#include <QSortFilterProxyModel>

#include <vector>

namespace routewright::ui {

/// Sorts and filters a TableModel. Rows stay where they are while cells change.
class RowFilter : public QSortFilterProxyModel {
    Q_OBJECT

public:
    RowFilter(QAbstractItemModel& source, QObject* parent);

    /// Terms between semicolons must all hold. Each is text to find in any cell, or a comparison such as "demand > 5".
    void setQuery(const QString& query);

protected:
    [[nodiscard]] bool filterAcceptsRow(int row, const QModelIndex& parent) const override;
    [[nodiscard]] bool lessThan(const QModelIndex& left, const QModelIndex& right) const override;

private:
    struct Term {
        QString text;
        int column = -1; ///< -1 to search all.
        QString sign;
    };

    [[nodiscard]] Term termOf(const QString& text) const;
    [[nodiscard]] bool holds(const Term& term, int row) const;

    std::vector<Term> terms_;
    // Reading a cell at each comparison would take most of a sort's time.
    mutable int keyColumn_ = -1;
    mutable std::vector<std::pair<double, QString>> keys_;
};

} // namespace routewright::ui
