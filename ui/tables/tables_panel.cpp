#include "ui/tables/tables_panel.h"

#include "ui/document/descriptions.h"
#include "ui/tables/table_model.h"
#include "ui/widgets/roles.h"
#include "ui/widgets/row_list.h"

#include <QButtonGroup>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QScopedValueRollback>
#include <QSortFilterProxyModel>
#include <QToolButton>
#include <QVBoxLayout>

namespace routewright::ui {

using Change = Document::Change;

TablesPanel::TablesPanel(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(&document),
      model_(new TableModel(document, this)),
      sorted_(new QSortFilterProxyModel(this)),
      view_(new QTableView),
      chooser_(new QButtonGroup(this)),
      search_(new QLineEdit),
      absent_(makeLabel("muted")) {
    sorted_->setSourceModel(model_);
    sorted_->setSortRole(TableModel::sortRole);
    sorted_->setSortCaseSensitivity(Qt::CaseInsensitive);
    sorted_->setFilterCaseSensitivity(Qt::CaseInsensitive);
    sorted_->setFilterKeyColumn(-1);
    // Rows would jump about, several times a second, while a plan improves.
    sorted_->setDynamicSortFilter(false);
    view_->setModel(sorted_);
    view_->setObjectName(QStringLiteral("table"));
    view_->setAccessibleName(tr("Table"));
    makeListLike(*view_);
    view_->setCornerButtonEnabled(false);
    view_->horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    view_->horizontalHeader()->setSortIndicatorClearable(true);
    view_->horizontalHeader()->setResizeContentsPrecision(100);
    view_->horizontalHeader()->setMaximumSectionSize(600);
    view_->setSortingEnabled(true);
    absent_->setAlignment(Qt::AlignCenter);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(makeChooser());
    layout->addWidget(view_, 1);
    layout->addWidget(absent_, 1);

    connect(document_, &Document::changed, this, &TablesPanel::follow);
    connect(search_, &QLineEdit::textChanged, this, [this](const QString& text) {
        const QScopedValueRollback guard(following_, true);
        sorted_->setFilterFixedString(text);
        showSelection();
    });
    connect(view_->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            [this](const QItemSelection& selected) {
                if (!following_ && !selected.isEmpty()) {
                    document_->select(subjectAt(selected.front().topLeft()));
                }
            });
}

QLayout* TablesPanel::makeChooser() {
    auto* layout = new QHBoxLayout;
    layout->setContentsMargins(8, 4, 8, 2);
    layout->setSpacing(2);
    for (const TableKind kind : shownTables) {
        auto* button = new QToolButton;
        button->setText(titleOf(kind));
        button->setCheckable(true);
        chooser_->addButton(button, static_cast<int>(kind));
        layout->addWidget(button);
    }
    connect(chooser_, &QButtonGroup::idClicked, this, [this](int kind) { showTable(static_cast<TableKind>(kind)); });
    search_->setObjectName(QStringLiteral("search"));
    search_->setPlaceholderText(tr("Search this table"));
    search_->setClearButtonEnabled(true);
    search_->setMaximumWidth(240);
    layout->addStretch();
    layout->addWidget(search_);
    return layout;
}

void TablesPanel::showTable(TableKind kind) {
    const QScopedValueRollback guard(following_, true);
    view_->sortByColumn(-1, Qt::AscendingOrder);
    search_->clear();
    model_->setKind(kind);
    chooser_->button(static_cast<int>(kind))->setChecked(true);
    absent_->setText(tr("This scenario has no %1.").arg(toQt(nameOf(kind))));
    absent_->setVisible(model_->rowCount() == 0);
    view_->setVisible(model_->rowCount() > 0);
    fitColumns();
    showSelection();
}

void TablesPanel::fitColumns() {
    for (int column = 0; column < model_->columnCount(); ++column) {
        view_->setColumnHidden(column, column < model_->planColumns() && !document_->plan());
        view_->resizeColumnToContents(column);
        view_->setColumnWidth(column, std::min(view_->columnWidth(column) + 10, 260));
    }
}

void TablesPanel::follow(Document::Changes changes) {
    const Subject& selection = document_->selection();
    if (changes.testFlag(Change::Opened)) {
        showTable(TableKind::Customers);
    } else if (changes.testFlag(Change::Plan)) {
        if (model_->planColumns() > 0 && view_->isColumnHidden(0)) {
            fitColumns();
        }
    } else if (changes.testFlag(Change::Selection)) {
        selection.row >= 0 && selection.table != model_->kind() ? showTable(selection.table) : showSelection();
    }
}

void TablesPanel::showSelection() {
    const QScopedValueRollback guard(following_, true);
    const Subject& selection = document_->selection();
    const int column = std::max(view_->currentIndex().column(), view_->isColumnHidden(0) ? model_->planColumns() : 0);
    const QModelIndex index =
        sorted_->mapFromSource(model_->index(selection.table == model_->kind() ? selection.row : -1, column));
    index.isValid() ? view_->setCurrentIndex(index) : view_->clearSelection();
}

Subject TablesPanel::subjectAt(const QModelIndex& index) const {
    return {.table = model_->kind(), .row = sorted_->mapToSource(index).row()};
}

} // namespace routewright::ui
