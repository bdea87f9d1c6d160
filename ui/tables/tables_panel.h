#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QButtonGroup;
class QLabel;
class QLineEdit;
class QSortFilterProxyModel;
class QTableView;

namespace routewright::ui {

class TableModel;

/// The four tables, sortable and searchable, sharing the document's selection.
class TablesPanel : public QWidget {
    Q_OBJECT

public:
    explicit TablesPanel(Document& document, QWidget* parent = nullptr);

    void showTable(TableKind kind);

private:
    QLayout* makeChooser();
    void follow(Document::Changes changes);
    void showSelection();
    void fitColumns();
    [[nodiscard]] Subject subjectAt(const QModelIndex& index) const;

    Document* document_;
    TableModel* model_;
    QSortFilterProxyModel* sorted_;
    QTableView* view_;
    QButtonGroup* chooser_;
    QLineEdit* search_;
    QLabel* absent_;
    bool following_ = false; ///< The view is being changed by the program, not the user.
};

} // namespace routewright::ui
