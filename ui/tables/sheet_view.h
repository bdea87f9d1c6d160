#pragma once

#include "ui/document/revisions.h"

#include <QTableView>

namespace routewright::ui {

class RowFilter;
class TableModel;

/// A table that is worked like a spreadsheet: typing, copying, pasting, filling down and clearing.
class SheetView : public QTableView {
    Q_OBJECT

public:
    SheetView(TableModel& model, RowFilter& shown, QWidget* parent = nullptr);

    /// As rows of the table, however it is sorted.
    [[nodiscard]] std::vector<int> selectedRows() const;
    void selectRows(const std::vector<int>& rows);

signals:
    void rowDeletionWanted();
    void refused(const QString& why);

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;

private:
    /// Null if the key is none of this view's.
    [[nodiscard]] QAction* actionFor(const QKeyEvent& key) const;
    [[nodiscard]] QRect selectedBlock() const;
    [[nodiscard]] int tableRowOf(int shownRow) const;
    [[nodiscard]] CellTexts selectionFilledWith(const std::function<QString(int column)>& text) const;
    void copy() const;
    void paste();
    void fillDown();
    void clearCells();

    TableModel* model_;
    RowFilter* shown_;
};

} // namespace routewright::ui
