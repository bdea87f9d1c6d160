#include "ui/import/staging.h"

#include "domain/wording.h"
#include "io/import/tidying.h"
#include "io/merging/columns.h"
#include "io/scenario/sheet.h"
#include "ui/document/descriptions.h"
#include "ui/window/preferences.h"

#include <numeric>

namespace routewright::ui {
namespace {

constexpr int mostRowsShown = 100;

QStringList toQtList(std::span<const std::string> texts) {
    QStringList list;
    std::ranges::transform(texts, std::back_inserter(list), toQt);
    return list;
}

/// The columns, by their headings' alphabetical order.
std::vector<int> sortedColumns(const std::vector<std::string>& headings) {
    std::vector<int> order(headings.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int column) { return headings[column]; });
    return order;
}

QStringList inOrder(const std::vector<std::string>& texts, const std::vector<int>& order) {
    QStringList list;
    std::ranges::transform(order, std::back_inserter(list), [&](int column) { return toQt(texts[column]); });
    return list;
}

/// The table's name, and then what each heading became.
QStringList rememberedFor(const std::vector<std::string>& headings) {
    QStringList mapping = preferences::columnMapping(toQtList(headings));
    const std::vector<int> order = sortedColumns(headings);
    if (const QStringList sorted = preferences::columnMapping(inOrder(headings, order));
        mapping.isEmpty() && sorted.size() == std::ssize(order) + 1) {
        mapping = sorted;
        for (int place = 0; const int column : order) {
            mapping[column + 1] = sorted[++place];
        }
    }
    return mapping;
}

/// Beside what was typed, where the two differ.
QString valueText(const Cell& cell, const ColumnInfo* role, TableKind kind) {
    QString typed = toQt(cell.text()).simplified();
    if (role == nullptr || cell.isBlank() || kind == TableKind::Settings ||
        (role->kind != ValueKind::Number && role->kind != ValueKind::Time)) {
        return typed;
    }
    const bool isSpan = role->name.contains("service") || role->name.contains("duration");
    const auto timeText = [&](Duration time) { return isSpan ? numberText(time.value) + " min" : clockText(time); };
    const bool hasCompassPoint = role->name.ends_with("lat") || role->name.ends_with("lon");
    const std::optional<std::string> value =
        role->kind == ValueKind::Time
            ? cell.timeOfDay().transform(timeText)
            : cell.number(Range::Any).transform([](double number) { return numberText(number, 8); });
    if (!value) {
        return hasCompassPoint ? typed : typed + QStringLiteral(" → ?");
    }
    return toQt(*value) == typed ? typed : typed + QStringLiteral(" → ") + toQt(*value);
}

} // namespace

Staging::Staging(const TableSet& tables, Problems problems, const TableSet& open) : problems_(std::move(problems)) {
    for (const TableKind kind : allTableKinds) {
        if (const Table* table = tables.find(kind)) {
            sheets_.emplace(kind, Sheet{*table, table->header()});
        }
    }
    for (const TableKind kind : kinds()) {
        Sheet& sheet = sheets_.at(kind);
        const QStringList mapping = rememberedFor(sheet.original);
        const auto named = tableNamed(mapping.value(0).toStdString());
        if (named && mapping.size() == sheet.table.columnCount() + 1 &&
            (named->first == kind || !sheets_.contains(named->first))) {
            std::vector<std::string> header;
            std::transform(mapping.begin() + 1, mapping.end(), std::back_inserter(header),
                           std::mem_fn(&QString::toStdString));
            sheet.table = withHeader(sheet.table, std::move(header));
            problems_.push_back({.severity = Severity::Note,
                                 .file = sheet.table.file(),
                                 .message = "Its columns are read as you chose last time."});
            setKind(kind, named->first);
        } else if (const Table* known = open.find(kind); known != nullptr && kind != TableKind::Matrix) {
            sheet.table = withHeader(sheet.table, headingsReadLike(*known, sheet.table, kind));
        }
    }
}

std::vector<TableKind> Staging::kinds() const {
    const auto keys = sheets_ | std::views::keys;
    return {keys.begin(), keys.end()};
}

Staging::Preview Staging::previewOf(TableKind kind) const {
    const Table& table = sheets_.at(kind).table;
    Preview preview{.headings = toQtList(sheets_.at(kind).original), .roles = rolesOf(kind, table)};
    Reading unheard;
    routewright::Sheet sheet(table, kind, unheard);
    for (const std::string& heading : table.header()) {
        const std::string_view remark = Heading(heading).remark;
        preview.units << (UnitBook::knows(remark) ? toQt(remark) : QString());
    }
    preview.isPlanar = !sheet.has("lat") && sheet.has("x");
    for (int row = 0; row < table.rowCount(); ++row) {
        const std::optional<double> x = sheet.cell(row, preview.isPlanar ? "x" : "lon").number(Range::Any);
        const std::optional<double> y = sheet.cell(row, preview.isPlanar ? "y" : "lat").number(Range::Any);
        if (x && y && (preview.isPlanar || (std::abs(*x) <= 180 && std::abs(*y) <= 90))) {
            preview.points.emplace_back(*x, *y);
        }
    }
    for (int row = 0; row < std::min(table.rowCount(), mostRowsShown); ++row) {
        QStringList& cells = preview.rows.emplace_back();
        for (int column = 0; column < table.columnCount(); ++column) {
            cells << valueText(sheet.cellAt(row, column), preview.roles[column].info, kind);
        }
    }
    return preview;
}

void Staging::setKind(TableKind from, TableKind to) {
    auto moved = sheets_.extract(from);
    if (auto other = sheets_.extract(to)) {
        other.key() = from;
        sheets_.insert(std::move(other));
    }
    moved.key() = to;
    moved.mapped().isMapped = true;
    std::erase_if(problems_, [&](const Problem& problem) {
        return from != to && problem.file == moved.mapped().table.file() && problem.message.starts_with("Read as the");
    });
    sheets_.insert(std::move(moved));
}

void Staging::setRole(TableKind kind, int column, std::string_view name) {
    Sheet& sheet = sheets_.at(kind);
    std::vector<std::string> header = sheet.table.header();
    const auto asOwn = [&](int index) {
        return (roleOf(kind, sheet.original[index]).info != nullptr ? std::string(ownPrefix) : "") +
               sheet.original[index];
    };
    for (int other = 0; other < std::ssize(header); ++other) {
        if (const ColumnInfo* role = roleOf(kind, header[other]).info; role != nullptr && role->name == name) {
            header[other] = asOwn(other);
        }
    }
    const std::string_view unit = Heading(sheet.original[column]).remark;
    header[column] = name.empty() ? asOwn(column) : std::string(name);
    if (!name.empty() && UnitBook::knows(unit)) {
        header[column] += " (" + std::string(unit) + ")";
    }
    sheet.table = withHeader(sheet.table, std::move(header));
    sheet.isMapped = true;
}

void Staging::swapCoordinates(TableKind kind, std::span<const int> rowNumbers) {
    Table& table = sheets_.at(kind).table;
    const std::optional<int> latitude = findColumn(kind, table, "lat");
    const std::optional<int> longitude = findColumn(kind, table, "lon");
    if (!latitude || !longitude) {
        return;
    }
    Table swapped = emptyLike(table, table.header());
    for (int row = 0; row < table.rowCount(); ++row) {
        std::vector<std::string> cells(table.row(row).begin(), table.row(row).end());
        if (rowNumbers.empty() || std::ranges::contains(rowNumbers, table.rowNumber(row))) {
            std::swap(cells[*latitude], cells[*longitude]);
        }
        swapped.addRow(std::move(cells), table.rowNumber(row));
    }
    table = std::move(swapped);
}

TableSet Staging::untidied() const {
    TableSet tables;
    for (const auto& [kind, sheet] : sheets_) {
        tables.put(kind, sheet.table);
    }
    return tables;
}

void Staging::takeLocated(const TableSet& located) {
    for (auto& [kind, sheet] : sheets_) {
        sheet.table = *located.find(kind);
        std::ranges::copy(sheet.table.header() | std::views::drop(sheet.original.size()),
                          std::back_inserter(sheet.original));
    }
}

TableSet Staging::tables() const {
    TableSet tables;
    for (const auto& [kind, sheet] : sheets_) {
        // A new role may have left the jobs without ids.
        Problems toldBefore;
        tables.put(kind, tidied(sheet.table, kind, toldBefore).value_or(sheet.table));
    }
    return tables;
}

void Staging::rememberMappings() const {
    for (const auto& [kind, sheet] : sheets_) {
        if (sheet.isMapped) {
            const QStringList name{toQt(nameOf(kind))};
            const std::vector<int> order = sortedColumns(sheet.original);
            preferences::setColumnMapping(inOrder(sheet.original, order), name + inOrder(sheet.table.header(), order));
            preferences::setColumnMapping(toQtList(sheet.original), name + toQtList(sheet.table.header()));
        }
    }
}

} // namespace routewright::ui
