#include "ui/widgets/row_list.h"

#include "ui/theme/theme.h"
#include "ui/widgets/roles.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>
#include <QPixmapCache>

#include <algorithm>

namespace routewright::ui {

void RowModel::setRows(std::vector<ListRow> rows) {
    const int before = rowCount();
    const int after = static_cast<int>(rows.size());
    if (after > before) {
        beginInsertRows({}, before, after - 1);
    } else if (after < before) {
        beginRemoveRows({}, after, before - 1);
    }
    rows_.resize(after, {.cells = QStringList(columnCount(), {})});
    if (after > before) {
        endInsertRows();
    } else if (after < before) {
        endRemoveRows();
    }
    rows_ = std::move(rows);
    if (after > 0) {
        emit dataChanged(index(0, 0), index(after - 1, columnCount() - 1));
    }
}

int RowModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(rows_.size());
}

int RowModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(columns_.size());
}

QVariant RowModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) {
        return {};
    }
    const ListRow& row = rows_[index.row()];
    switch (role) {
    case Qt::DisplayRole:
        return row.cells[index.column()];
    case Qt::ToolTipRole:
        return columns_[index.column()].isFigure ? QVariant() : plainToolTip(row.cells[index.column()]);
    case Qt::DecorationRole:
        return columns_.begin() + index.column() == std::ranges::find(columns_, false, &ListColumn::isFigure)
                   ? row.decoration
                   : QVariant();
    case Qt::TextAlignmentRole:
        return headerData(index.column(), Qt::Horizontal, role);
    default:
        return {};
    }
}

QVariant RowModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || section < 0 || section >= columnCount()) {
        return {};
    }
    if (role == Qt::TextAlignmentRole) {
        return QVariant::fromValue(Qt::AlignVCenter | (columns_[section].isFigure ? Qt::AlignRight : Qt::AlignLeft));
    }
    return role == Qt::DisplayRole ? columns_[section].heading : QVariant();
}

RowList::RowList(const std::vector<ListColumn>& columns, QWidget* parent)
    : QTableView(parent), rows_(new RowModel(columns, this)) {
    QTableView::setModel(rows_);
    makeListLike(*this);
    setShowGrid(false);
    setMouseTracking(true);
    verticalHeader()->hide();
    horizontalHeader()->setSectionsClickable(false);
    for (int column = 0; column < std::ssize(columns); ++column) {
        const int characters = columns[column].characters;
        horizontalHeader()->setSectionResizeMode(column, characters == 0 ? QHeaderView::Stretch : QHeaderView::Fixed);
        setColumnWidth(column, (characters * fontMetrics().horizontalAdvance(u'0')) + 12);
    }
    connect(this, &QAbstractItemView::clicked, this,
            [this](const QModelIndex& index) { emit chosen(subjectAt(index)); });
    connect(this, &QAbstractItemView::entered, this,
            [this](const QModelIndex& index) { emit pointed(subjectAt(index)); });
    connect(this, &QAbstractItemView::viewportEntered, this, [this] { emit pointed({}); });
}

void RowList::showSubject(const Subject& subject) {
    const std::vector<ListRow>& rows = rows_->rows();
    const auto found = std::ranges::find(rows, subject, &ListRow::subject);
    if (found == rows.end()) {
        clearSelection();
    } else if (!selectionModel()->hasSelection() || subjectAt(currentIndex()) != subject) {
        setCurrentIndex(rows_->index(static_cast<int>(found - rows.begin()), 0));
    }
}

Subject RowList::subjectAt(const QModelIndex& index) const {
    return index.isValid() ? rows_->rows()[index.row()].subject : Subject{};
}

void RowList::keyPressEvent(QKeyEvent* event) {
    const int before = currentIndex().row();
    if (before >= 0 && std::ranges::contains(std::array{Qt::Key_Return, Qt::Key_Enter, Qt::Key_Space}, event->key())) {
        emit chosen(subjectAt(currentIndex()));
        return;
    }
    QTableView::keyPressEvent(event);
    if (currentIndex().row() != before) {
        emit reached(subjectAt(currentIndex()));
    }
}

void RowList::leaveEvent(QEvent* event) {
    emit pointed({});
    QTableView::leaveEvent(event);
}

void RowList::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    if (rows_->rows().empty()) {
        QPainter painter(viewport());
        painter.setPen(Theme::current().muted);
        painter.drawText(viewport()->rect().adjusted(16, 0, -16, 0), Qt::AlignCenter | Qt::TextWordWrap, emptyText_);
    }
}

void makeListLike(QTableView& view) {
    view.setSelectionBehavior(QAbstractItemView::SelectRows);
    view.setSelectionMode(QAbstractItemView::SingleSelection);
    view.setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    view.setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    view.setTabKeyNavigation(false);
    view.setWordWrap(false);
    view.setIconSize({16, 16});
    view.horizontalHeader()->setHighlightSections(false);
    view.horizontalHeader()->setMinimumSectionSize(20);
    view.verticalHeader()->setHighlightSections(false);
    view.verticalHeader()->setDefaultSectionSize(view.fontMetrics().height() + 8);
}

QVariant swatchOf(const QColor& colour) {
    QPixmap swatch;
    if (!QPixmapCache::find(colour.name(), &swatch)) {
        swatch = QPixmap(48, 48);
        swatch.fill(Qt::transparent);
        QPainter painter(&swatch);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(Qt::NoPen);
        painter.setBrush(colour);
        painter.drawEllipse(9, 9, 30, 30);
        painter.end();
        QPixmapCache::insert(colour.name(), swatch);
    }
    QIcon icon(swatch);
    // Otherwise the style tints it in a selected row, and it no longer matches the map.
    icon.addPixmap(swatch, QIcon::Selected);
    return icon;
}

} // namespace routewright::ui
