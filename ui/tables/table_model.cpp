#include "ui/tables/table_model.h"

#include "domain/headings.h"
#include "domain/wording.h"
#include "io/text/times.h"
#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"
#include "ui/widgets/row_list.h"

#include <algorithm>

namespace routewright::ui {

QString titleOf(TableKind table) {
    const QString name = toQt(nameOf(table));
    return name.left(1).toUpper() + name.mid(1);
}

TableModel::TableModel(const Document& document, QObject* parent) : QAbstractTableModel(parent), document_(&document) {
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testFlag(Document::Change::Opened)) {
            pending_ = {};
            setKind(TableKind::Customers);
        } else if (changes.testFlag(Document::Change::Data)) {
            followData();
        } else if (changes.testFlag(Document::Change::Plan) && planColumns() > 0) {
            emit dataChanged(index(0, 0), index(rowCount() - 1, planColumns() - 1));
        }
    });
}

void TableModel::setKind(TableKind kind) {
    beginResetModel();
    kind_ = kind;
    scenario_ = document_->scenario();
    table_ = scenario_ ? scenario_->tables.find(kind) : nullptr;
    rows_ = rowsToShow();
    holdsFigures_.clear();
    for (const ColumnInfo* known : table_ != nullptr ? rolesOf(kind, *table_) : std::vector<const ColumnInfo*>()) {
        holdsFigures_.push_back(known != nullptr &&
                                (known->kind() == ValueKind::Number || known->kind() == ValueKind::Time));
    }
    endResetModel();
}

void TableModel::followData() {
    const std::shared_ptr<const Scenario>& now = document_->scenario();
    bool keepsShape = true;
    for (const TableKind kind : shownTables) {
        const Table* before = scenario_->tables.find(kind);
        const Table* after = now->tables.find(kind);
        pending_.at(std::to_underlying(kind)).follow(before, after);
        if (kind == kind_) {
            keepsShape = before != nullptr && after != nullptr && after->rowCount() >= before->rowCount() &&
                         before->header() == after->header();
        }
    }
    if (!keepsShape) {
        setKind(kind_);
        return;
    }
    scenario_ = now;
    table_ = now->tables.find(kind_);
    showChanges();
}

int TableModel::rowsToShow() const {
    return std::max(storedRows(), pending().rowCount());
}

void TableModel::showChanges() {
    if (const int rows = rowsToShow(); rows > rows_) {
        beginInsertRows({}, rows_, rows - 1);
        rows_ = rows;
        endInsertRows();
    } else if (rows < rows_) {
        beginRemoveRows({}, rows, rows_ - 1);
        rows_ = rows;
        endRemoveRows();
    }
    if (rows_ > 0) {
        emit dataChanged(index(0, 0), index(rows_ - 1, columnCount() - 1));
    }
}

std::string_view TableModel::storedText(int row, int column) const {
    return row < storedRows() ? table_->row(row)[column] : std::string_view();
}

void TableModel::enter(const QString& step, const CellTexts& cells) {
    TypedCells& own = pending_.at(std::to_underlying(kind_));
    for (const auto& [place, text] : cells) {
        const std::pair cell(place.first, place.second - planColumns());
        if (cell.second >= 0) {
            own.enter(cell, text, storedText(cell.first, cell.second));
        }
    }
    showChanges();
    emit entered(step);
}

bool TableModel::hasPending() const {
    return !std::ranges::all_of(pending_, &TypedCells::isEmpty);
}

void TableModel::discardPending() {
    pending_.at(std::to_underlying(kind_)) = {};
    showChanges();
}

void TableModel::markTaken(TableKind kind, const CellTexts& cells) {
    pending_.at(std::to_underlying(kind)).markTaken(cells);
    showChanges();
}

void TableModel::setRefused(TableKind kind, const CellTexts& cells, bool areRefused) {
    pending_.at(std::to_underlying(kind)).setRefused(cells, areRefused);
    showChanges();
}

Qt::ItemFlags TableModel::flags(const QModelIndex& index) const {
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable,
                                                     index.isValid() && index.column() >= planColumns());
}

bool TableModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable)) {
        return false;
    }
    enter(tr("Edit a cell"), {{{index.row(), index.column()}, value.toString().toStdString()}});
    return true;
}

int TableModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : rows_;
}

int TableModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() || table_ == nullptr ? 0 : planColumns() + table_->columnCount();
}

bool TableModel::holdsFigures(int section) const {
    return section < planColumns() ? section == 1 : holdsFigures_[section - planColumns()];
}

QVariant TableModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) {
        return {};
    }
    if (role == Qt::TextAlignmentRole) {
        return headerData(index.column(), Qt::Horizontal, role);
    }
    if (index.column() < planColumns()) {
        return planData(index.row(), index.column(), role);
    }
    const TypedCells::Cell* typed = pending().find({index.row(), index.column() - planColumns()});
    if (role == Qt::ForegroundRole && typed != nullptr) {
        return typed->isRefused ? Theme::current().danger : Theme::current().muted;
    }
    const std::string_view cell =
        typed != nullptr ? typed->text : storedText(index.row(), index.column() - planColumns());
    if (role == sortRole && holdsFigures(index.column())) {
        const auto figure = parseTime(cell, table_->isSemicolonSeparated() ? DecimalMark::Comma : DecimalMark::Point);
        return figure ? figure->minutes.value : std::numeric_limits<double>::max();
    }
    return role == Qt::DisplayRole || role == Qt::EditRole || role == sortRole ? toQt(cell) : QVariant();
}

QVariant TableModel::planData(int job, int column, int role) const {
    const ShownPlanPtr& plan = document_->plan();
    // A view may ask before this model has heard of new data.
    if (!plan || job >= std::ssize(plan->jobs)) {
        return {};
    }
    const auto [route, event, leftover] = plan->jobs[plan->visitFor(job, document_->day())];
    if (role == sortRole && column == 0) {
        return (static_cast<double>(route) * 1e6) + event;
    }
    if (route < 0) {
        const Outcome outcome = plan->plan.unserved[leftover].outcome;
        if (role == Qt::ForegroundRole) {
            return outcome == Outcome::Unserved ? Theme::current().danger : Theme::current().muted;
        }
        return role == Qt::DisplayRole && column == 0 ? outcomeText(outcome) : QVariant();
    }
    const Duration start(plan->plan.routes[route].events[event].start);
    switch (role) {
    case Qt::DisplayRole:
        return column == 0 ? routeTitle(*plan, route) : shortTimeText(*plan->scenario, start.value);
    case Qt::DecorationRole:
        return column == 0 ? swatchOf(Theme::current().routeColour(*plan, route)) : QVariant();
    case sortRole:
        return start.value;
    default:
        return {};
    }
}

QVariant TableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (section < 0 || section >= (orientation == Qt::Vertical ? rowCount() : columnCount())) {
        return {};
    }
    if (orientation == Qt::Vertical) {
        // The file's own numbers, which are the ones that problems name.
        const QVariant number = section < storedRows() ? table_->rowNumber(section) : QVariant(QStringLiteral("+"));
        return role == Qt::DisplayRole ? number : QVariant();
    }
    if (role == Qt::TextAlignmentRole) {
        return QVariant::fromValue(Qt::AlignVCenter | (holdsFigures(section) ? Qt::AlignRight : Qt::AlignLeft));
    }
    if (role != Qt::DisplayRole) {
        return {};
    }
    if (section < planColumns()) {
        return section == 0 ? tr("Route") : tr("Time");
    }
    return toQt(table_->header()[section - planColumns()]);
}

} // namespace routewright::ui
