#include "ui/tables/row_filter.h"

#include "domain/headings.h"
#include "io/text/times.h"
#include "ui/tables/table_model.h"

#include <QRegularExpression>

#include <algorithm>

namespace routewright::ui {

RowFilter::RowFilter(QAbstractItemModel& source, QObject* parent) : QSortFilterProxyModel(parent) {
    const auto forgetKeys = [this] { keyColumn_ = -1; };
    connect(&source, &QAbstractItemModel::dataChanged, this, forgetKeys);
    connect(&source, &QAbstractItemModel::modelReset, this, forgetKeys);
    connect(&source, &QAbstractItemModel::rowsInserted, this, forgetKeys);
    QSortFilterProxyModel::setSourceModel(&source);
    // Rows would jump about, several times a second, while a plan improves.
    setDynamicSortFilter(false);
}

void RowFilter::setQuery(const QString& query) {
    terms_.clear();
    for (const QString& text : query.split(u';', Qt::SkipEmptyParts)) {
        terms_.push_back(termOf(text.trimmed()));
    }
    // At once: taking rows out one run after another is slow where there are thousands.
    invalidate();
}

RowFilter::Term RowFilter::termOf(const QString& text) const {
    static const QRegularExpression comparison(QStringLiteral(R"(^(.+?)\s*(<=|>=|<>|<|>|=)\s*(.*)$)"));
    const QRegularExpressionMatch match = comparison.match(text);
    for (int column = sourceModel()->columnCount() - 1; match.hasMatch() && column >= 0; --column) {
        const std::string heading = sourceModel()->headerData(column, Qt::Horizontal).toString().toStdString();
        if (foldedName(Heading(heading).name) == foldedName(match.captured(1).toStdString())) {
            return {match.captured(3), column, match.captured(2)};
        }
    }
    return {text};
}

bool RowFilter::holds(const Term& term, int row) const {
    const auto textAt = [&](int column) { return sourceModel()->index(row, column).data().toString(); };
    for (int column = 0; term.column < 0 && column < sourceModel()->columnCount(); ++column) {
        if (textAt(column).contains(term.text, Qt::CaseInsensitive)) {
            return true;
        }
    }
    if (term.column < 0) {
        return false;
    }
    const QString text = textAt(term.column).trimmed();
    const QVariant key = sourceModel()->index(row, term.column).data(TableModel::sortRole);
    const auto figure = parseTime(QString(term.text).replace(u',', u'.').toStdString(), DecimalMark::Point);
    if (text.isEmpty()) {
        return term.sign == (term.text.isEmpty() ? u"=" : u"<>");
    }
    const double difference = figure && key.typeId() == QMetaType::Double
                                  ? key.toDouble() - figure->minutes.value
                                  : text.compare(term.text, Qt::CaseInsensitive);
    if (difference == 0) {
        return term.sign.contains(u'=');
    }
    return term.sign.contains(difference < 0 ? u'<' : u'>');
}

bool RowFilter::filterAcceptsRow(int row, const QModelIndex& /*parent*/) const {
    return std::ranges::all_of(terms_, [&](const Term& term) { return holds(term, row); });
}

bool RowFilter::lessThan(const QModelIndex& left, const QModelIndex& right) const {
    if (std::exchange(keyColumn_, left.column()) != left.column()) {
        keys_.clear();
        for (int row = 0; row < sourceModel()->rowCount(); ++row) {
            const QVariant key = left.siblingAtRow(row).data(TableModel::sortRole);
            const bool isFigure = key.typeId() == QMetaType::Double;
            keys_.emplace_back(isFigure ? key.toDouble() : 0, isFigure ? QString() : key.toString().toCaseFolded());
        }
    }
    return keys_[left.row()] < keys_[right.row()];
}

} // namespace routewright::ui
