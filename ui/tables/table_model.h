#pragma once

#include "ui/document/document.h"

#include <QAbstractTableModel>

#include <array>

namespace routewright::ui {

inline constexpr std::array shownTables{TableKind::Customers, TableKind::Depots, TableKind::Rechargers,
                                        TableKind::Drivers};

[[nodiscard]] QString titleOf(TableKind table);

/// One of the scenario's tables as it was read. The customers also show their route and time, in two leading columns.
class TableModel : public QAbstractTableModel {
    Q_OBJECT

public:
    /// Numbers and times as numbers, and the rest as text.
    static constexpr int sortRole = Qt::UserRole;

    explicit TableModel(const Document& document, QObject* parent = nullptr);

    [[nodiscard]] TableKind kind() const { return kind_; }
    void setKind(TableKind kind);

    /// How many leading columns come from the plan.
    [[nodiscard]] int planColumns() const { return kind_ == TableKind::Customers && table_ != nullptr ? 2 : 0; }

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    [[nodiscard]] QVariant planData(int job, int column, int role) const;
    [[nodiscard]] bool holdsFigures(int section) const;

    const Document* document_;
    std::shared_ptr<const Scenario> scenario_; ///< Keeps table_ alive until the model is reset.
    TableKind kind_ = TableKind::Customers;
    const Table* table_ = nullptr;
    std::vector<bool> holdsFigures_;
};

} // namespace routewright::ui
