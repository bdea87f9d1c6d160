#include "io/scenario/sheet.h"

#include "domain/vocabulary.h"
#include "domain/wording.h"

#include <fmt/core.h>

namespace routewright {

Sheet::Sheet(const Table& table, TableKind kind, Reading& reading) : table_(&table), reading_(&reading) {
    std::vector<std::string> ownColumns;
    for (int column = 0; column < table.columnCount(); ++column) {
        const std::string& heading = table.header()[column];
        const ColumnInfo* known = recogniseColumn(kind, heading);
        if (known == nullptr) {
            ownColumns.push_back(inQuotes(heading));
        } else if (!columns_.emplace(known->name, column).second) {
            report(Severity::Error, heading, fmt::format("There are two columns for {}.", known->name),
                   "Remove or rename one.");
        }
    }
    const bool isSquareMatrix = kind == TableKind::Matrix && !has("to");
    if (!ownColumns.empty() && !isSquareMatrix) {
        report(Severity::Note, {}, fmt::format("Kept, but not used in planning: {}.", joined(ownColumns)),
               "If one is meant to count, give it its standard name.");
    }
    inferDecimalMark(kind);
}

void Sheet::inferDecimalMark(TableKind kind) {
    bool showsPoint = false;
    bool showsComma = false;
    for (int column = 0; column < table_->columnCount(); ++column) {
        const ColumnInfo* known = recogniseColumn(kind, table_->header()[column]);
        const bool holdsNumbers =
            known != nullptr ? known->kind != ValueKind::Text : kind == TableKind::Matrix && column > 0;
        // A coordinate is never in the thousands, so its 50,842 settles the matter.
        const bool holdsDegrees = known != nullptr && (known->name.ends_with("lat") || known->name.ends_with("lon"));
        for (int row = 0; holdsNumbers && row < rowCount(); ++row) {
            const std::string& text = table_->row(row)[column];
            const std::optional<DecimalMark> shown = decimalMarkShownBy(text);
            const bool isDegrees = holdsDegrees && parseNumber(text, DecimalMark::Point);
            showsPoint = showsPoint || shown == DecimalMark::Point || (isDegrees && text.contains('.'));
            showsComma = showsComma || shown == DecimalMark::Comma || (isDegrees && text.contains(','));
        }
    }
    if (showsPoint != showsComma) {
        decimalMark_ = showsPoint ? DecimalMark::Point : DecimalMark::Comma;
    } else if (showsPoint || table_->isSemicolonSeparated()) {
        decimalMark_ = DecimalMark::Unknown;
    }
}

bool Sheet::require(std::string_view column) {
    if (!has(column)) {
        report(Severity::Error, column, "The column is missing.", fmt::format("Add a column headed {}.", column));
    }
    return has(column);
}

Cell Sheet::cell(int row, std::string_view column) {
    const auto found = columns_.find(column);
    return {*this, row, found == columns_.end() ? std::nullopt : std::optional(found->second), column};
}

TimeWindow Sheet::window(int row, std::string_view earliest, std::string_view latest) {
    const Cell from = cell(row, earliest);
    const Cell until = cell(row, latest);
    const TimeWindow window{from.timeOfDay().value_or(Duration()), until.timeOfDay().value_or(Duration::unlimited())};
    if (window.latest < window.earliest) {
        until.fail(fmt::format("The window ends ({}) before it starts ({}).", until.text(), from.text()),
                   fmt::format("Swap them, or write {} for that time on the next day.",
                               clockText(window.latest + Duration(minutesPerDay))));
    } else if (expectsClockTimes_ && window.latest.value <= 24 && parseNumber(until.text(), decimalMark_)) {
        until.warn(fmt::format("{} is read as minutes after midnight.", inQuotes(until.text())),
                   "For a time of day, write hours and minutes, as in 17:00.");
        expectsClockTimes_ = false;
    }
    return window;
}

void Sheet::report(Severity severity, std::string_view column, std::string message, std::string remedy) {
    reading_->problems.push_back({severity, table_->file(), column.empty() ? 0 : table_->headerNumber(),
                                  std::string(column), std::move(message), std::move(remedy)});
}

} // namespace routewright
