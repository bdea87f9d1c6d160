#include "ui/tables/sheet_view.h"

#include "ui/tables/clipboard_cells.h"
#include "ui/tables/row_filter.h"
#include "ui/tables/table_model.h"
#include "ui/widgets/row_list.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QStyledItemDelegate>

#include <algorithm>
#include <set>

namespace routewright::ui {
namespace {

class CellDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    /// The edit of the cell before may arrive while this one is being typed.
    void setEditorData(QWidget* editor, const QModelIndex& index) const override {
        if (!editor->property("modified").toBool()) {
            QStyledItemDelegate::setEditorData(editor, index);
        }
    }

    /// A line editor would turn a cell's line breaks into spaces, even if nothing was typed.
    void setModelData(QWidget* editor, QAbstractItemModel* model, const QModelIndex& index) const override {
        if (editor->property("modified").toBool()) {
            QStyledItemDelegate::setModelData(editor, model, index);
        }
    }
};

} // namespace

SheetView::SheetView(TableModel& model, RowFilter& shown, QWidget* parent)
    : QTableView(parent), model_(&model), shown_(&shown) {
    QTableView::setModel(shown_);
    setItemDelegate(new CellDelegate(this));
    makeListLike(*this);
    setSelectionBehavior(SelectItems);
    setSelectionMode(ExtendedSelection);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    horizontalHeader()->setSortIndicatorClearable(true);
    horizontalHeader()->setResizeContentsPrecision(100);
    horizontalHeader()->setMaximumSectionSize(600);
    setSortingEnabled(true);

    addAction(tr("&Copy"), QKeySequence::Copy, this, &SheetView::copy);
    addAction(tr("&Paste"), QKeySequence::Paste, this, &SheetView::paste);
    addAction(tr("&Fill down"), Qt::CTRL | Qt::Key_D, this, &SheetView::fillDown);
    addAction(tr("Cl&ear"), Qt::Key_Delete, this, &SheetView::clearCells);
    for (QAction* action : actions()) {
        action->setShortcutContext(Qt::WidgetShortcut);
    }
}

QAction* SheetView::actionFor(const QKeyEvent& key) const {
    const QList<QAction*> all = actions();
    const auto found = std::ranges::find(
        all, QKeySequence(key.modifiers().setFlag(Qt::KeypadModifier, false) | Qt::Key(key.key())), &QAction::shortcut);
    return found != all.end() ? *found : nullptr;
}

bool SheetView::event(QEvent* event) {
    // The window has its own use for Paste and Delete.
    if (event->type() == QEvent::ShortcutOverride && actionFor(*static_cast<QKeyEvent*>(event)) != nullptr) {
        event->accept();
        return true;
    }
    return QTableView::event(event);
}

void SheetView::keyPressEvent(QKeyEvent* event) {
    QAction* action = actionFor(*event);
    action != nullptr ? action->trigger() : QTableView::keyPressEvent(event);
}

void SheetView::closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) {
    QTableView::closeEditor(editor, hint);
    const QModelIndex below = currentIndex().siblingAtRow(currentIndex().row() + 1);
    if (hint == QAbstractItemDelegate::SubmitModelCache && below.isValid()) {
        selectionModel()->setCurrentIndex(below, QItemSelectionModel::ClearAndSelect);
    }
}

int SheetView::tableRowOf(int shownRow) const {
    return shownRow < shown_->rowCount() ? shown_->mapToSource(shown_->index(shownRow, 0)).row()
                                         : model_->rowCount() + shownRow - shown_->rowCount();
}

std::vector<int> SheetView::selectedRows() const {
    std::set<int> rows;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            rows.insert(tableRowOf(row));
        }
    }
    return {rows.begin(), rows.lower_bound(model_->storedRows())};
}

void SheetView::selectRows(const std::vector<int>& rows) {
    std::set<int> shownRows;
    for (const int row : rows) {
        shownRows.insert(shown_->mapFromSource(model_->index(row, 0)).row());
    }
    shownRows.erase(-1);
    if (shownRows.empty()) {
        clearSelection();
        return;
    }
    // Painting asks each range about each cell.
    constexpr int mostRanges = 200;
    QItemSelection selection;
    for (auto row = shownRows.begin(); row != shownRows.end() && selection.size() < mostRanges;) {
        const int first = *row;
        int last = first;
        for (++row; row != shownRows.end() && *row == last + 1; ++row) {
            ++last;
        }
        selection.select(shown_->index(first, 0), shown_->index(last, shown_->columnCount() - 1));
    }
    const int column = std::max(currentIndex().column(), isColumnHidden(0) ? model_->planColumns() : 0);
    const QModelIndex current = shown_->index(*shownRows.begin(), column);
    selectionModel()->setCurrentIndex(current, QItemSelectionModel::NoUpdate);
    // One cell of a single row, so that a paste or Delete does not take the whole of it by surprise.
    selectionModel()->select(rows.size() == 1 ? QItemSelection(current, current) : selection,
                             QItemSelectionModel::ClearAndSelect);
}

QRect SheetView::selectedBlock() const {
    QRect block;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        block |= QRect(range.left(), range.top(), range.width(), range.height());
    }
    return block;
}

CellTexts SheetView::selectionFilledWith(const std::function<QString(int)>& text) const {
    CellTexts cells;
    for (const QModelIndex& index : selectedIndexes()) {
        cells[{tableRowOf(index.row()), index.column()}] = text(index.column()).toStdString();
    }
    return cells;
}

void SheetView::copy() const {
    const QRect block = selectedBlock();
    QList<QStringList> rows;
    for (int row = block.top(); row <= block.bottom(); ++row) {
        if (!selectionModel()->rowIntersectsSelection(row)) {
            continue;
        }
        QStringList& cells = rows.emplace_back();
        // Whole rows leave the plan's columns behind, so that they can be pasted as rows again.
        for (int column = block.width() == shown_->columnCount() ? model_->planColumns() : block.left();
             column <= block.right(); ++column) {
            cells << shown_->index(row, column).data().toString();
        }
    }
    QApplication::clipboard()->setText(clipboardTextOf(rows));
}

void SheetView::paste() {
    const QList<QStringList> rows = cellsIn(QApplication::clipboard()->text());
    if (rows.size() == 1 && rows.front().size() == 1) {
        model_->enter(tr("Paste"), selectionFilledWith([&](int /*column*/) { return rows.front().front(); }));
        return;
    }
    const QRect block = selectedBlock();
    const int top = block.isEmpty() ? shown_->rowCount() : block.top();
    const int left = std::max(block.left(), model_->planColumns());
    CellTexts cells;
    for (int row = 0; row < rows.size(); ++row) {
        if (left + rows[row].size() > shown_->columnCount()) {
            emit refused(tr("Nothing was pasted: the copied cells are %1 columns wide, and %2 are left from here. "
                            "Paste further left, or add columns.")
                             .arg(rows[row].size())
                             .arg(shown_->columnCount() - left));
            return;
        }
        for (int column = 0; column < rows[row].size(); ++column) {
            cells[{tableRowOf(top + row), left + column}] = rows[row][column].toStdString();
        }
    }
    model_->enter(tr("Paste"), cells);
}

void SheetView::fillDown() {
    const QRect block = selectedBlock();
    if (const int source = block.height() > 1 ? block.top() : block.top() - 1; source >= 0) {
        model_->enter(tr("Fill down"),
                      selectionFilledWith([&](int column) { return shown_->index(source, column).data().toString(); }));
    }
}

void SheetView::clearCells() {
    if (selectedBlock().width() == shown_->columnCount()) {
        emit rowDeletionWanted();
    } else {
        model_->enter(tr("Clear cells"), selectionFilledWith([](int /*column*/) { return QString(); }));
    }
}

} // namespace routewright::ui
