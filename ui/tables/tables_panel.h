#pragma once

#include "ui/document/loader.h"
#include "ui/document/revisions.h"

#include <QWidget>

class QButtonGroup;
class QHBoxLayout;
class QLabel;
class QLineEdit;
class QMenu;

namespace routewright::ui {

class PlanActions;
class RowFilter;
class SheetView;
class TableModel;

/// The four tables, to sort, filter and edit, sharing the document's selection.
class TablesPanel : public QWidget {
    Q_OBJECT

public:
    TablesPanel(Document& document, Loader& loader, PlanActions& actions, QWidget* parent = nullptr);

    void showTable(TableKind kind);
    /// Typed or pasted, and not in the document.
    [[nodiscard]] bool hasPendingCells() const;

private:
    QLayout* makeChooser();
    void addTools(QHBoxLayout& layout);
    QWidget* makeBanner();
    void listColumns(QMenu& menu);
    void addColumn(const QString& name);
    void submit(const QString& step);
    void write(const QString& step, TableKind kind, const CellTexts& cells,
               std::function<void(const Problem&)> onRefusal);
    void showWhatIsRefused();
    void showRefusal(const QString& text);
    void follow(Document::Changes changes);
    void reportSelection();
    void showSelection();
    void showShape();

    Document* document_;
    Loader* loader_;
    PlanActions* actions_;
    TableModel* model_;
    RowFilter* shown_;
    SheetView* view_;
    QButtonGroup* chooser_;
    QLineEdit* search_;
    QLabel* absent_;
    QLabel* refusal_;
    QWidget* banner_;
    CellTexts explained_;    ///< The refused cells that the banner was written for.
    bool following_ = false; ///< The view or the selection is being changed to match the other.
};

} // namespace routewright::ui
