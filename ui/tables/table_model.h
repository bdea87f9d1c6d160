#pragma once

#include "ui/document/document.h"
#include "ui/tables/typed_cells.h"

#include <QAbstractTableModel>

namespace routewright::ui {

inline constexpr std::array shownTables{TableKind::Customers, TableKind::Depots, TableKind::Rechargers,
                                        TableKind::Drivers};

[[nodiscard]] QString titleOf(TableKind table);

/// One of the scenario's tables as it was read. The customers also show their route and time, in two leading columns.
///
/// What the user types lies on top until the document has it, so that a refused value is there to be corrected.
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
    /// Without those that were pasted below them and are not in the document yet.
    [[nodiscard]] int storedRows() const { return table_ != nullptr ? table_->rowCount() : 0; }

    /// By row and column of the model. Rows below the last are added.
    void enter(const QString& step, const CellTexts& cells);
    /// By row and column of the table.
    [[nodiscard]] const TypedCells& pending() const { return pendingIn(kind_); }
    [[nodiscard]] const TypedCells& pendingIn(TableKind kind) const { return pending_.at(std::to_underlying(kind)); }
    /// In any of the tables.
    [[nodiscard]] bool hasPending() const;
    void discardPending();
    /// The answers to cells that were submitted. Any that was typed over since waits for its own.
    void markTaken(TableKind kind, const CellTexts& cells);
    void setRefused(TableKind kind, const CellTexts& cells, bool areRefused);

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

signals:
    /// What is pending has changed.
    void entered(const QString& step);

private:
    void followData();
    void showChanges();
    [[nodiscard]] int rowsToShow() const;
    [[nodiscard]] std::string_view storedText(int row, int column) const;
    [[nodiscard]] QVariant planData(int job, int column, int role) const;
    [[nodiscard]] bool holdsFigures(int section) const;

    const Document* document_;
    std::shared_ptr<const Scenario> scenario_; ///< Keeps table_ alive.
    TableKind kind_ = TableKind::Customers;
    const Table* table_ = nullptr;
    int rows_ = 0;
    std::vector<bool> holdsFigures_;
    std::array<TypedCells, allTableKinds.size()> pending_;
};

} // namespace routewright::ui
