#include "domain/headings.h"
#include "domain/wording.h"
#include "io/import/tidying.h"
#include "io/text/strings.h"
#include "io/text/times.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright {
namespace {

/// A date whose year, if it has one, comes last.
struct LocalDate {
    int first = 0;
    int second = 0;
    std::string year;
    bool hasDots = false;  ///< Those who write dots put the day first.
    std::string_view rest; ///< A time, with the space before it.

    [[nodiscard]] bool showsDayFirst() const { return hasDots || first > 12; }
    [[nodiscard]] bool showsMonthFirst() const { return !hasDots && second > 12; }
    [[nodiscard]] bool isAmbiguous() const { return !showsDayFirst() && !showsMonthFirst() && first != second; }
};

std::optional<LocalDate> localDateIn(std::string_view text) {
    const std::string_view date = text.substr(0, text.find(' '));
    if (date.size() < 3 || date.size() > 10 || !isDigit(date.front()) || date.find_first_of("/.-") > 2) {
        return std::nullopt;
    }
    const std::vector<std::string_view> parts = splitAtAny(date, "/.-");
    const bool hasYear = parts.size() == 3 && (parts[2].size() == 2 || parts[2].size() == 4);
    // Without a year, 3.5 is a figure and 8-12 a span.
    const bool isDayAndMonth = parts.size() == 2 && date.contains('/');
    if ((!hasYear && !isDayAndMonth) || !std::ranges::all_of(parts, isAllDigits) || parts[1].size() > 2) {
        return std::nullopt;
    }
    const std::string_view century = hasYear && parts[2].size() == 2 ? "20" : "";
    return LocalDate{std::stoi(std::string(parts[0])), std::stoi(std::string(parts[1])),
                     hasYear ? std::string(century).append(parts[2]) : "", date.contains('.'),
                     text.substr(date.size())};
}

/// The columns that may hold dates.
std::vector<int> datedColumns(const Table& table, TableKind kind) {
    std::vector<int> columns;
    for (int column = 0; const ColumnRole& role : rolesOf(kind, table)) {
        if (role.info != nullptr && kind != TableKind::Matrix &&
            (role.info->kind == ValueKind::Time || role.info->name == "day" || role.info->name == "days")) {
            columns.push_back(column);
        }
        ++column;
    }
    return columns;
}

/// As it is if it has no year, or is no date after all.
std::string plainText(std::string_view text, bool isDayFirst) {
    std::vector<std::string> items;
    for (const std::string_view item : splitAtAny(text, "|")) {
        const LocalDate date = localDateIn(item).value_or(LocalDate());
        const bool dayFirst = date.showsDayFirst() || (isDayFirst && !date.showsMonthFirst());
        const std::string plain = fmt::format("{}-{:02}-{:02}", date.year, dayFirst ? date.second : date.first,
                                              dayFirst ? date.first : date.second);
        items.push_back(parseDate(plain) ? plain + std::string(date.rest) : std::string(item));
    }
    return joined(items, "|");
}

} // namespace

Table withPlainDates(Table table, TableKind kind, Problems& problems) {
    const std::vector<int> columns = datedColumns(table, kind);
    bool isDayFirst = false;
    bool isMonthFirst = false;
    bool hasYears = false;
    std::optional<Problem> ambiguity;
    const auto note = [&](const LocalDate& date, int row, int column) {
        isDayFirst = isDayFirst || date.showsDayFirst();
        isMonthFirst = isMonthFirst || date.showsMonthFirst();
        hasYears = hasYears || !date.year.empty();
        if (date.isAmbiguous() && !ambiguity) {
            ambiguity = {Severity::Error,
                         table.file(),
                         table.rowNumber(row),
                         table.header()[column],
                         fmt::format("In {}, the day or the month may come first.", inQuotes(table.row(row)[column])),
                         "Write dates as year, month and day, as in 2026-04-03."};
        }
    };
    for (int row = 0; row < table.rowCount(); ++row) {
        for (const int column : columns) {
            for (const std::string_view item : splitAtAny(table.row(row)[column], "|")) {
                if (const std::optional<LocalDate> date = localDateIn(item)) {
                    note(*date, row, column);
                }
            }
        }
    }
    if (ambiguity && isDayFirst == isMonthFirst) {
        problems.push_back(std::move(*ambiguity));
    } else if (hasYears) {
        problems.push_back({.severity = Severity::Note,
                            .file = table.file(),
                            .message = fmt::format("Dates are read with the {} first.", isDayFirst ? "day" : "month"),
                            .remedy = "If that is wrong, write them as in 2026-04-03."});
    }
    if (!hasYears) {
        return table;
    }
    Table plain = emptyLike(table, table.header());
    for (int row = 0; row < table.rowCount(); ++row) {
        std::vector<std::string> cells(table.row(row).begin(), table.row(row).end());
        for (const int column : columns) {
            cells[column] = plainText(cells[column], isDayFirst);
        }
        plain.addRow(std::move(cells), table.rowNumber(row));
    }
    return plain;
}

} // namespace routewright
