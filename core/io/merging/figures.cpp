#include "io/merging/figures.h"

#include "domain/load_columns.h"
#include "domain/settings_table.h"
#include "domain/wording.h"
#include "io/merging/columns.h"
#include "io/table_editor.h"
#include "io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace routewright {
namespace {

/// In the order in which a scenario reads them.
constexpr std::array tablesWithLoads{TableKind::Customers, TableKind::Drivers, TableKind::History};

/// Figures that share a unit.
struct Scale {
    Measure measure;
    std::string_view furtherLoad{};

    auto operator<=>(const Scale&) const = default;
};

Scale scaleOf(const ColumnInfo& column) {
    return {column.measure, loadNameOf(column)};
}

std::set<Scale> loadsIn(const TableSet& tables) {
    std::set<Scale> loads;
    for (const TableKind kind : tablesWithLoads) {
        const Table* table = tables.find(kind);
        for (const ColumnInfo* role : table != nullptr ? rolesOf(kind, *table) : std::vector<const ColumnInfo*>()) {
            if (role != nullptr && isLoad(role->measure)) {
                loads.insert(scaleOf(*role));
            }
        }
    }
    return loads;
}

bool namesUnit(const std::string& meaning) {
    return UnitBook::knows(Heading(meaning).remark);
}

std::vector<int> columnsOf(const Table* table, TableKind kind, Scale scale) {
    std::vector<int> columns;
    for (int column = 0;
         const ColumnInfo* role : table != nullptr ? rolesOf(kind, *table) : std::vector<const ColumnInfo*>()) {
        if (role != nullptr && scaleOf(*role) == scale) {
            columns.push_back(column);
        }
        ++column;
    }
    return columns;
}

/// Empty if the tables name none.
std::string firstUnitOf(const TableSet& tables, Scale scale) {
    for (const TableKind kind : tablesWithLoads) {
        const Table* table = tables.find(kind);
        const std::vector<int> columns = columnsOf(table, kind, scale);
        for (const int column : columns) {
            if (namesUnit(table->meanings()[column])) {
                return std::string(Heading(table->meanings()[column]).remark);
            }
        }
        for (int row = 0; !columns.empty() && row < table->rowCount(); ++row) {
            for (const int column : columns) {
                if (const Amount amount(table->row(row)[column]);
                    !amount.unit.empty() && UnitBook::knows(amount.unit)) {
                    return amount.unit;
                }
            }
        }
    }
    return {};
}

/// What a bare 1 with that meaning is in the scenario's units.
double factorOf(const std::string& meaning, TableKind kind, const UnitBook& units) {
    // Without that second heading, a matrix would be read as a square one.
    Table probe({}, {meaning, kind == TableKind::Matrix ? "to" : ""});
    probe.addRow({"1"});
    Reading reading{.units = units};
    Sheet sheet(probe, kind, reading);
    return sheet.cellAt(0, 0).number().value_or(1);
}

bool hasMark(std::string_view text) {
    return text.find_first_of(".,") != std::string_view::npos;
}

/// Writes the figures of one imported column as the open table's column would have them.
struct FigureWriter {
    const TableEditor* open;
    const ColumnInfo* role;
    double factor; ///< Of the open column.
    bool isSameUnit;

    [[nodiscard]] std::string textOf(const Cell& cell) const {
        const Measure measure = role->measure;
        const std::string_view text = cell.text();
        const bool isPlain = parseNumber(text, DecimalMark::Point).has_value();
        // A clock time and a compass point mean the same under any heading.
        const bool standsAlone = measure == Measure::Time
                                     ? text.contains(':') || !UnitBook::knows(Amount(text).unit) || !hasMark(text)
                                     : measure == Measure::None;
        if (text.empty() || (isPlain ? isSameUnit && !hasMark(text) : standsAlone)) {
            return std::string(text);
        }
        if (measure == Measure::Time && !(isPlain && isSameUnit)) {
            const std::optional<Duration> time = cell.duration();
            return time ? numberCell(time->value) + (factor == 1 ? "" : " min") : std::string(text);
        }
        const std::optional<double> value = cell.number(Range::Any);
        return value ? numberCell(*value / factor) : std::string(text);
    }

    [[nodiscard]] std::string numberCell(double value) const { return open->numberCell(value, 9); }
};

std::string restatedCell(const Cell& cell, const FigureWriter& writer) {
    if (writer.role->kind() != ValueKind::Text) {
        return writer.textOf(cell);
    }
    return writer.isSameUnit && !hasMark(cell.text())
               ? std::string(cell.text())
               : joined(cell.items() | std::views::transform([&](const Cell& item) { return writer.textOf(item); }),
                        "|");
}

/// Such that it does not change the unit in which other loads are read.
std::string newMeaning(const std::string& meaning, const ColumnInfo* role, const TableSet& open) {
    const std::string unit = role != nullptr && isLoad(role->measure) ? firstUnitOf(open, scaleOf(*role)) : "";
    return unit.empty() || !namesUnit(meaning) ? meaning : meaningOf(role->name, unit);
}

void warnOfUnknownScale(const TableSet& open, TableKind kind, const Table& imported, Problems& problems) {
    TableSet own;
    own.put(kind, imported);
    for (const Scale scale : loadsIn(own)) {
        if (const std::string unit = firstUnitOf(own, scale);
            !unit.empty() && firstUnitOf(open, scale).empty() && !columnsOf(open.find(kind), kind, scale).empty()) {
            problems.push_back(
                {Severity::Warning, imported.file(), imported.headerNumber(),
                 imported.header()[columnsOf(&imported, kind, scale).front()],
                 fmt::format("The open tables name no unit, and are taken to be in {} too.", inQuotes(unit)),
                 "If they are not, convert these figures first."});
        }
    }
}

} // namespace

Reading readingOf(const TableSet& tables) {
    const bool isInMiles = matchKey(settingText(tables, "distance_unit")) == "mi";
    Reading reading{.units = UnitBook(isInMiles ? DistanceUnit::Mile : DistanceUnit::Kilometre)};
    std::set<Scale> scales = loadsIn(tables);
    scales.insert({Measure::Money});
    for (const Scale scale : scales) {
        if (const std::string unit = firstUnitOf(tables, scale); !unit.empty()) {
            std::ignore = reading.units.factorOf(scale.measure, unit, scale.furtherLoad);
        }
    }
    return reading;
}

Restated restatedLike(const TableSet& open, TableKind kind, const Table& imported, Problems& problems) {
    const TableEditor editor(open, kind);
    const std::vector<const ColumnInfo*> roles = rolesOf(kind, imported);
    Table table = imported.withColumnsOf(editor.table());
    std::vector<int> sources(table.columnCount(), -1);
    for (int column = 0; const int counterpart : counterpartsIn(editor.table(), imported, kind)) {
        if (counterpart >= 0) {
            sources[counterpart] = column;
        } else {
            const std::string meaning = newMeaning(imported.meanings()[column], roles[column], open);
            table.addColumn(meaning == imported.meanings()[column] ? imported.header()[column] : meaning, meaning);
            sources.push_back(column);
        }
        ++column;
    }

    Reading reading = readingOf(open);
    Sheet sheet(imported, kind, reading);
    std::vector<std::optional<FigureWriter>> writers(sources.size());
    for (size_t column = 0; column < sources.size(); ++column) {
        if (const ColumnInfo* role = sources[column] >= 0 ? roles[sources[column]] : nullptr;
            role != nullptr && (role->kind() == ValueKind::Number || role->measure != Measure::None)) {
            const double factor = factorOf(table.meanings()[column], kind, reading.units);
            writers[column] = {&editor, role, factor,
                               factor == factorOf(imported.meanings()[sources[column]], kind, reading.units)};
        }
    }
    for (int row = 0; row < imported.rowCount(); ++row) {
        std::vector<std::string> cells(sources.size());
        for (size_t column = 0; column < sources.size(); ++column) {
            if (const std::optional<FigureWriter>& writer = writers[column]) {
                cells[column] = restatedCell(sheet.cellAt(row, sources[column]), *writer);
            } else if (sources[column] >= 0) {
                cells[column] = imported.row(row)[sources[column]];
            }
        }
        table.addRow(std::move(cells), imported.rowNumber(row));
    }
    std::ranges::move(reading.problems, std::back_inserter(problems));
    warnOfUnknownScale(open, kind, imported, problems);
    return {std::move(table), std::move(sources)};
}

std::string valueKeyOf(const Cell& cell, const ColumnInfo* role) {
    std::optional<double> value;
    if (role != nullptr && role->kind() == ValueKind::Number) {
        value = cell.number(Range::Any);
    } else if (role != nullptr && role->kind() == ValueKind::Time) {
        value = cell.duration().transform([](Duration time) { return time.value; });
    } else if (role != nullptr && role->kind() == ValueKind::Choice) {
        value = cell.yesOrNo();
    }
    return value ? numberText(*value, 8) : std::string(cell.text());
}

TableSet withLoadUnitsNamed(TableSet open, const TableSet& imported) {
    for (const Scale scale : loadsIn(open)) {
        const std::string unit = firstUnitOf(open, scale);
        if (unit.empty() || unit == firstUnitOf(imported, scale)) {
            continue;
        }
        for (const TableKind kind : tablesWithLoads) {
            for (const int column : columnsOf(open.find(kind), kind, scale)) {
                if (Table table = *open.find(kind); !namesUnit(table.meanings()[column])) {
                    table.setMeaning(column, meaningOf(table.meanings()[column], unit));
                    open.put(kind, std::move(table));
                }
            }
        }
    }
    return open;
}

} // namespace routewright
