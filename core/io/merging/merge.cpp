#include "io/merging/merge.h"

#include "domain/address_columns.h"
#include "domain/headings.h"
#include "domain/settings_table.h"
#include "domain/wording.h"
#include "io/merging/figures.h"
#include "io/merging/rows.h"
#include "io/table_editor.h"
#include "io/text/strings.h"

#include <fmt/core.h>

namespace routewright {
namespace {

void mergeSettings(const TableSet& imported, MergeMode mode, Merge& merge) {
    const TableEditor settings(imported, TableKind::Settings);
    Reading reading;
    Sheet sheet(settings.table(), TableKind::Settings, reading);
    const bool hasKeys = sheet.require("key");
    const bool isReadable = sheet.require("value") && hasKeys;
    Tally& tally = merge.tallies[TableKind::Settings];
    for (int row = 0; isReadable && row < sheet.rowCount(); ++row) {
        const std::string key(settings.text(row, "key"));
        const Cell value = sheet.cell(row, "value");
        const std::string before(trimmed(settingText(merge.tables, key)));
        if (value.isBlank()) {
            continue;
        }
        if (matchKey(key) == matchKey("distance_unit") &&
            matchKey(value.text()) != matchKey(before.empty() ? "km" : before)) {
            value.fail(
                fmt::format("The open scenario's distances, speeds and prices are not in {}.", inQuotes(value.text())),
                "Convert the file's figures, or choose Replace and keep nothing of the open scenario.");
        } else if (value.text() == before) {
            ++tally.unchanged;
        } else if (mode == MergeMode::Add && !before.empty()) {
            ++tally.leftOut;
            value.warn(fmt::format("{} stays {}.", key, inQuotes(before)), "To take this value, choose Update by id.");
        } else {
            ++(before.empty() ? tally.added : tally.changed);
            putSetting(merge.tables, key, std::string(value.text()));
        }
    }
    std::ranges::move(reading.problems, std::back_inserter(merge.problems));
}

/// A place that was moved or given by hand is better known than any look-up of the same name and address.
Table withKnownPositions(const TableSet& open, const TableSet& imported, TableKind kind) {
    if (!hasAddresses(*imported.find(kind)) || !hasAddresses(*open.find(kind))) {
        return *imported.find(kind);
    }
    const auto keyOf = [](const TableEditor& table, const AddressColumns& addresses, int row) {
        const std::string_view name = table.text(row, table.text(row, "name").empty() ? "id" : "name");
        return std::pair(foldedName(name), foldedName(addresses.textOf(row)));
    };
    const TableEditor before(open, kind);
    const AddressColumns knownAddresses(*open.find(kind));
    std::map<std::pair<std::string, std::string>, std::pair<double, double>> known;
    for (int row = 0; row < before.table().rowCount(); ++row) {
        const std::optional<double> lat = before.numberIn(before.text(row, "lat"));
        const std::optional<double> lon = before.numberIn(before.text(row, "lon"));
        if (lat && lon && !isLookedUp(before.text(row, "address_match")) && !knownAddresses.textOf(row).empty()) {
            known.emplace(keyOf(before, knownAddresses, row), std::pair(*lat, *lon));
        }
    }
    TableEditor editor(imported, kind);
    const AddressColumns addresses(*imported.find(kind));
    for (int row = 0; row < editor.table().rowCount(); ++row) {
        if (const auto found = known.find(keyOf(editor, addresses, row));
            found != known.end() &&
            (editor.text(row, "lat").empty() || isLookedUp(editor.text(row, "address_match")))) {
            editor.set(row, "lat", editor.numberCell(found->second.first, 9));
            editor.set(row, "lon", editor.numberCell(found->second.second, 9));
            editor.set(row, "address_match", "checked: the same customer's position before");
        }
    }
    return editor.table();
}

/// A square matrix has no rows to match, and a list of a million legs is matched only where that is of use.
bool isTakenWhole(const Table& open, const Table& imported, MergeMode mode) {
    return mode == MergeMode::Replace || !findColumn(TableKind::Matrix, open, "to") ||
           !findColumn(TableKind::Matrix, imported, "to") || haveSameCells(open, imported);
}

void mergeWhole(TableKind kind, const Table& imported, MergeMode mode, Merge& merge) {
    const Table& open = *merge.tables.find(kind);
    if (haveSameCells(open, imported)) {
        merge.tallies[kind] = {.unchanged = imported.rowCount()};
    } else if (mode == MergeMode::Add) {
        merge.tallies[kind] = {.leftOut = imported.rowCount()};
        merge.problems.push_back({.severity = Severity::Warning,
                                  .file = imported.file(),
                                  .message = fmt::format("A {} cannot be joined to another, so this one is left out.",
                                                         kind == TableKind::Matrix ? "square matrix" : "traffic table"),
                                  .remedy = "To use it in place of the open one, choose Update by id."});
    } else {
        merge.tallies[kind] = {.added = imported.rowCount(), .removed = open.rowCount()};
        merge.tables.put(kind, imported);
    }
}

void replaceRows(const TableSet& open, TableKind kind, Table imported, Merge& merge) {
    const MergedRows updated = mergedRows(open, kind, imported, {.mode = MergeMode::Update});
    Tally& tally = merge.tallies[kind] = updated.tally;
    tally.removed = updated.unmatched;
    merge.tables.put(kind, std::move(imported));
}

/// Yesterday's sick note would otherwise shrink the fleet unseen.
void warnOfAbsences(Merge& merge, const std::string& file) {
    const TableEditor drivers(merge.tables, TableKind::Drivers);
    for (int row = 0; row < drivers.table().rowCount(); ++row) {
        if (!drivers.text(row, "absent_units").empty()) {
            merge.problems.push_back(
                {.severity = Severity::Warning,
                 .file = file,
                 .message = fmt::format("A driver of {} is still marked as absent.", inQuotes(drivers.text(row, "id"))),
                 .remedy = "If they are at work, choose Edit > Driver is back afterwards."});
        }
    }
}

} // namespace

Problem Merge::traced(Problem problem) const {
    for (const MergeTrace& trace : traces) {
        if (const auto row = trace.rowNumbers.find(problem.row);
            problem.file == trace.mergedFile && row != trace.rowNumbers.end()) {
            const auto heading = trace.headings.find(problem.column);
            problem.file = trace.importedFile;
            problem.row = row->second;
            problem.column = heading != trace.headings.end() ? heading->second : problem.column;
            break;
        }
    }
    return problem;
}

Merge merged(const TableSet& open, const TableSet& imported, const MergeOptions& options) {
    const bool replaces = options.mode == MergeMode::Replace;
    const bool bringsLoads =
        imported.find(TableKind::Customers) != nullptr || imported.find(TableKind::Drivers) != nullptr;
    Merge merge{.tables = replaces && bringsLoads ? withLoadUnitsNamed(open, imported) : open};
    for (const TableKind kind : allTableKinds) {
        const Table* table = imported.find(kind);
        if (table == nullptr) {
            continue;
        }
        if (kind == TableKind::Settings) {
            mergeSettings(imported, options.mode, merge);
        } else if (open.find(kind) == nullptr) {
            merge.tallies[kind] = {.added = table->rowCount()};
            merge.tables.put(kind, *table);
        } else if (kind == TableKind::Traffic ||
                   (kind == TableKind::Matrix && isTakenWhole(*open.find(kind), *table, options.mode))) {
            mergeWhole(kind, *table, options.mode, merge);
        } else if (replaces) {
            replaceRows(open, kind, withKnownPositions(open, imported, kind), merge);
        } else {
            MergedRows rows = mergedRows(open, kind, withKnownPositions(open, imported, kind), options);
            merge.tallies[kind] = rows.tally;
            merge.tables.put(kind, std::move(rows.table));
            merge.traces.push_back(std::move(rows.trace));
            std::ranges::move(rows.problems, std::back_inserter(merge.problems));
        }
    }
    if (const Table* jobs = imported.find(TableKind::Customers);
        replaces && jobs != nullptr && imported.find(TableKind::Drivers) == nullptr) {
        warnOfAbsences(merge, jobs->file());
    }
    return merge;
}

} // namespace routewright
