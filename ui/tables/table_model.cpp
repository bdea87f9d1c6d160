#include "ui/tables/table_model.h"

#include "domain/headings.h"
#include "domain/wording.h"
#include "io/text/times.h"
#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"
#include "ui/widgets/row_list.h"

namespace routewright::ui {

QString titleOf(TableKind table) {
    const QString name = toQt(nameOf(table));
    return name.left(1).toUpper() + name.mid(1);
}

TableModel::TableModel(const Document& document, QObject* parent) : QAbstractTableModel(parent), document_(&document) {
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testFlag(Document::Change::Opened)) {
            setKind(TableKind::Customers);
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
    holdsFigures_.clear();
    for (const ColumnRole& role : table_ != nullptr ? rolesOf(kind, *table_) : std::vector<ColumnRole>()) {
        const ColumnInfo* known = role.info;
        holdsFigures_.push_back(known != nullptr &&
                                (known->kind == ValueKind::Number || known->kind == ValueKind::Time));
    }
    endResetModel();
}

int TableModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() || table_ == nullptr ? 0 : table_->rowCount();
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
    const std::string& cell = table_->row(index.row())[index.column() - planColumns()];
    if (role == sortRole && holdsFigures(index.column())) {
        const auto figure = parseTime(cell, table_->isSemicolonSeparated() ? DecimalMark::Comma : DecimalMark::Point);
        return figure ? figure->minutes.value : std::numeric_limits<double>::max();
    }
    return role == Qt::DisplayRole || role == sortRole ? toQt(cell) : QVariant();
}

QVariant TableModel::planData(int job, int column, int role) const {
    const ShownPlanPtr& plan = document_->plan();
    if (!plan) {
        return {};
    }
    const auto [route, event, leftover] = plan->jobs[job];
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
        return column == 0 ? routeTitle(*plan, route) : toQt(clockText(start));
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
        return role == Qt::DisplayRole ? table_->rowNumber(section) : QVariant();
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
