#include "ui/tables/tables_panel.h"

#include "domain/headings.h"
#include "ui/document/descriptions.h"
#include "ui/editing/plan_actions.h"
#include "ui/tables/row_filter.h"
#include "ui/tables/sheet_view.h"
#include "ui/tables/table_model.h"
#include "ui/theme/theme.h"
#include "ui/widgets/roles.h"

#include <QBoxLayout>
#include <QButtonGroup>
#include <QHeaderView>
#include <QInputDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QToolButton>

#include <set>

namespace routewright::ui {

using Change = Document::Change;

TablesPanel::TablesPanel(Document& document, Loader& loader, PlanActions& actions, QWidget* parent)
    : QWidget(parent),
      document_(&document),
      loader_(&loader),
      actions_(&actions),
      model_(new TableModel(document, this)),
      shown_(new RowFilter(*model_, this)),
      view_(new SheetView(*model_, *shown_)),
      chooser_(new QButtonGroup(this)),
      search_(new QLineEdit),
      absent_(makeLabel("muted")),
      refusal_(makeLabel("error")),
      banner_(makeBanner()) {
    view_->setObjectName(QStringLiteral("table"));
    view_->setAccessibleName(tr("Table"));
    view_->setContextMenuPolicy(Qt::CustomContextMenu);
    absent_->setAlignment(Qt::AlignCenter);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(makeChooser());
    layout->addWidget(banner_);
    layout->addWidget(view_, 1);
    layout->addWidget(absent_, 1);

    connect(document_, &Document::changed, this, &TablesPanel::follow);
    connect(model_, &TableModel::entered, this, &TablesPanel::submit);
    connect(model_, &TableModel::modelReset, this, &TablesPanel::showShape);
    connect(search_, &QLineEdit::textChanged, this, [this](const QString& text) {
        const QScopedValueRollback guard(following_, true);
        view_->clearSelection();
        shown_->setQuery(text);
        showSelection();
    });
    connect(view_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &TablesPanel::reportSelection);
    connect(view_, &SheetView::refused, this, &TablesPanel::showRefusal);
    connect(view_, &SheetView::rowDeletionWanted, actions_->deleteAction(), &QAction::trigger);
    connect(view_, &QWidget::customContextMenuRequested, this,
            [this](QPoint point) { actions_->popUp(view_->viewport()->mapToGlobal(point), view_->actions()); });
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
    search_->setPlaceholderText(tr("Search, or filter: demand > 5"));
    search_->setToolTip(
        plainToolTip(tr("Text in any cell, or a column with =, <>, <, <=, > or >=. Join several with a semicolon.")));
    search_->setClearButtonEnabled(true);
    search_->setMaximumWidth(260);
    layout->addStretch();
    addTools(*layout);
    layout->addWidget(search_, 1);
    return layout;
}

void TablesPanel::addTools(QHBoxLayout& layout) {
    auto* row = new QAction(themedIcon(QStringLiteral("plus")), tr("Row"), this);
    row->setObjectName(QStringLiteral("addRow"));
    row->setToolTip(tr("Add a row. A new place begins at the first depot."));
    connect(row, &QAction::triggered, this, [this] {
        const Scenario& scenario = *document_->scenario();
        search_->clear();
        actions_->addRow(model_->kind(), scenario.places[scenario.depots.front().place].position);
    });
    auto* columns = new QMenu(tr("Column"), this);
    columns->setIcon(row->icon());
    columns->menuAction()->setObjectName(QStringLiteral("addColumn"));
    columns->menuAction()->setToolTip(tr("Add a column"));
    connect(columns, &QMenu::aboutToShow, this, [this, columns] { listColumns(*columns); });
    QToolButton* button = makeButton("", columns->menuAction());
    button->setPopupMode(QToolButton::InstantPopup);
    layout.addWidget(makeButton("", row));
    layout.addWidget(button);
}

QWidget* TablesPanel::makeBanner() {
    auto* banner = new QWidget;
    auto* discard = new QPushButton(tr("Discard the red cells"));
    discard->setObjectName(QStringLiteral("discard"));
    setRole(discard, "link");
    auto* retry = new QPushButton(tr("Try again"));
    retry->setObjectName(QStringLiteral("retry"));
    retry->setToolTip(tr("Once you have mended the cause elsewhere"));
    setRole(retry, "link");
    connect(retry, &QPushButton::clicked, this, [this] { submit(tr("Edit a cell")); });
    refusal_->setObjectName(QStringLiteral("refusal"));
    refusal_->setWordWrap(true);
    auto* layout = new QHBoxLayout(banner);
    layout->setContentsMargins(14, 0, 8, 0);
    layout->addWidget(refusal_, 1);
    layout->addWidget(retry);
    layout->addWidget(discard);
    banner->hide();
    connect(discard, &QPushButton::clicked, this, [this] {
        model_->discardPending();
        banner_->hide();
    });
    return banner;
}

void TablesPanel::listColumns(QMenu& menu) {
    menu.clear();
    const Scenario& scenario = *document_->scenario();
    const Table* table = scenario.tables.find(model_->kind());
    if (table == nullptr) {
        menu.addAction(tr("Add a row first"))->setEnabled(false);
        return;
    }
    menu.addAction(tr("One of your own…"), this, [this] {
        auto* question = new QInputDialog(this);
        question->setAttribute(Qt::WA_DeleteOnClose);
        question->setWindowTitle(tr("Add a column"));
        question->setLabelText(tr("Its heading:"));
        connect(question, &QInputDialog::textValueSelected, this, &TablesPanel::addColumn);
        question->open();
    });
    menu.addSeparator();
    const std::vector<const ColumnInfo*> roles = rolesOf(model_->kind(), *table);
    for (const ColumnInfo* column : columnsOf(model_->kind())) {
        const QString name = toQt(column->name);
        const QString ending = name.section(u'_', -1);
        const bool isOtherGeometry =
            scenario.planar ? ending == u"lat" || ending == u"lon" : ending == u"x" || ending == u"y";
        if (column->isRead() && !isOtherGeometry &&
            (!column->preset ||
             (column->preset == ModelKind::Dispatch) == (scenario.settings.model == ModelKind::Dispatch)) &&
            !std::ranges::contains(roles, column)) {
            menu.addAction(name, this, [this, name] { addColumn(name); });
        }
    }
}

void TablesPanel::addColumn(const QString& name) {
    loader_->edit(
        tr("Add a column"),
        [kind = model_->kind(), name = name.trimmed().toStdString()](const Work& work) {
            return withColumnAdded(work, kind, name);
        },
        {}, [this] { view_->horizontalScrollBar()->triggerAction(QScrollBar::SliderToMaximum); });
}

void TablesPanel::submit(const QString& step) {
    banner_->hide();
    const TableKind kind = model_->kind();
    const CellTexts cells = model_->pending().all();
    const CellTexts fresh = model_->pending().unanswered();
    write(step, kind, cells, [this, step, kind, cells, fresh](const Problem& problem) {
        // Otherwise a later edit is on its way, which may mend this one.
        if (!std::ranges::includes(cells, model_->pendingIn(kind).unanswered())) {
            return;
        }
        model_->setRefused(kind, cells, true);
        // A cell that was refused earlier must not hold back what is typed after it.
        if (!fresh.empty() && fresh != cells && std::ranges::includes(model_->pendingIn(kind).all(), fresh)) {
            write(step, kind, fresh,
                  [this, kind, fresh](const Problem& /*stillShown*/) { model_->setRefused(kind, fresh, true); });
        }
        if (kind != model_->kind()) {
            emit loader_->editRefused(tr("Edit the %1").arg(toQt(nameOf(kind))), problem);
        } else if (!model_->pending().isEmpty()) {
            showRefusal(tr("Not taken yet. %1").arg(toQt(describe(problem))));
        }
    });
}

void TablesPanel::write(const QString& step, TableKind kind, const CellTexts& cells,
                        std::function<void(const Problem&)> onRefusal) {
    if (cells.empty()) {
        return;
    }
    model_->setRefused(kind, cells, false);
    loader_->edit(
        step, [kind, cells](const Work& work) { return withCells(work, kind, cells); }, std::move(onRefusal),
        [this, kind, cells] {
            model_->markTaken(kind, cells);
            showWhatIsRefused();
        });
}

/// A reason that names a row or a value is untrue once cells have gone or moved.
void TablesPanel::showWhatIsRefused() {
    if (const CellTexts refused = model_->pending().refused(); refused.empty()) {
        banner_->hide();
    } else if (banner_->isHidden() || !std::ranges::includes(refused, explained_)) {
        showRefusal(tr("The red cells have not been taken. Correct them, or discard them."));
    }
}

void TablesPanel::showRefusal(const QString& text) {
    explained_ = model_->pending().refused();
    refusal_->setText(text);
    banner_->show();
}

bool TablesPanel::hasPendingCells() const {
    return model_->hasPending();
}

void TablesPanel::showTable(TableKind kind) {
    const QScopedValueRollback guard(following_, true);
    view_->sortByColumn(-1, Qt::AscendingOrder);
    search_->clear();
    model_->setKind(kind);
    chooser_->button(static_cast<int>(kind))->setChecked(true);
    showSelection();
    banner_->hide();
    showWhatIsRefused();
}

void TablesPanel::showShape() {
    absent_->setText(tr("This scenario has no %1.").arg(toQt(nameOf(model_->kind()))));
    absent_->setVisible(model_->columnCount() == 0);
    view_->setVisible(model_->columnCount() > 0);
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
        if (model_->planColumns() > 0 && view_->isColumnHidden(0) == (document_->plan() != nullptr)) {
            showShape();
        }
        if (changes.testFlag(Change::Data)) {
            showWhatIsRefused();
            showSelection();
        }
    } else if (changes.testFlag(Change::Selection) && !following_) {
        selection.row >= 0 && selection.table != model_->kind() ? showTable(selection.table) : showSelection();
    }
}

void TablesPanel::reportSelection() {
    if (following_ || !view_->selectionModel()->hasSelection()) {
        return;
    }
    const QScopedValueRollback guard(following_, true);
    std::vector<Subject> subjects;
    for (const int row : view_->selectedRows()) {
        subjects.push_back({model_->kind(), row});
    }
    document_->selectGroup(std::move(subjects));
}

void TablesPanel::showSelection() {
    const QScopedValueRollback guard(following_, true);
    std::set<int> chosen;
    for (const Subject& subject : document_->chosenRows()) {
        if (subject.table == model_->kind()) {
            chosen.insert(subject.tableRow(*document_->scenario()));
        }
    }
    if (!std::ranges::equal(chosen, view_->selectedRows())) {
        view_->selectRows({chosen.begin(), chosen.end()});
    }
}

} // namespace routewright::ui
