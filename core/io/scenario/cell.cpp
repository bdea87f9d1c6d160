#include "domain/wording.h"
#include "io/scenario/sheet.h"
#include "io/text/strings.h"
#include "io/text/times.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace routewright {

Cell::Cell(Sheet& sheet, int row, std::optional<int> column, std::string_view name)
    : sheet_(&sheet), row_(row), column_(column), name_(column ? "" : name) {}

std::string_view Cell::text() const {
    return item_.value_or(column_ ? trimmed(sheet_->table().row(row_)[*column_]) : std::string_view());
}

std::vector<Cell> Cell::items() const {
    std::vector<Cell> cells;
    for (const std::string_view item : splitAtAny(text(), "|")) {
        cells.emplace_back(*this).item_ = item;
    }
    return cells;
}

std::vector<std::string> Cell::list() const {
    const std::vector<std::string_view> items = splitAtAny(text(), "|");
    return {items.begin(), items.end()};
}

std::optional<double> Cell::number(Range range) const {
    if (isBlank()) {
        return std::nullopt;
    }
    const auto value = parseNumber(text(), sheet_->decimalMark_);
    if (!value) {
        failAs(value.error(), "a number", "Write digits only, as in 12.5, without a unit.");
    } else if (range == Range::Positive && *value <= 0) {
        fail(fmt::format("{} is not above zero.", inQuotes(text())), "Enter a number above zero.");
    } else if (range == Range::NotNegative && *value < 0) {
        fail(fmt::format("{} is negative.", inQuotes(text())), "Enter zero or more, or leave the cell blank.");
    } else {
        return *value;
    }
    return std::nullopt;
}

std::optional<int> Cell::wholeNumber() const {
    constexpr int most = 1'000'000;
    const std::optional<double> value = number();
    if (value && (*value != std::floor(*value) || *value > most)) {
        fail(fmt::format("{} is not a whole number up to {}.", inQuotes(text()), most), "Enter one, as in 3.");
        return std::nullopt;
    }
    return value.transform([](double whole) { return static_cast<int>(whole); });
}

std::optional<bool> Cell::yesOrNo() const {
    constexpr std::array<std::string_view, 4> yes{"yes", "y", "true", "1"};
    constexpr std::array<std::string_view, 4> no{"no", "n", "false", "0"};
    const std::string word = lowerCase(text());
    if (std::ranges::contains(yes, word) || std::ranges::contains(no, word)) {
        return std::ranges::contains(yes, word);
    }
    if (!isBlank()) {
        fail(fmt::format("{} is neither yes nor no.", inQuotes(text())), "Write yes or no, or leave the cell blank.");
    }
    return std::nullopt;
}

std::optional<Duration> Cell::duration() const {
    if (isBlank()) {
        return std::nullopt;
    }
    const auto time = parseTime(text(), sheet_->decimalMark_);
    if (!time || time->date || time->minutes < Duration()) {
        failAs(time.error_or(NumberError::NotANumber), "a duration",
               "Write minutes (90), or hours and minutes (1:30).");
        return std::nullopt;
    }
    return time->minutes;
}

std::optional<Duration> Cell::timeOfDay() const {
    if (isBlank()) {
        return std::nullopt;
    }
    const auto time = parseTime(text(), sheet_->decimalMark_);
    if (!time || time->minutes < Duration()) {
        failAs(time.error_or(NumberError::NotANumber), "a time",
               "Write it as 8:30, 8:30 PM, 2026-03-02 08:30, or minutes after midnight.");
        return std::nullopt;
    }
    const std::optional<std::chrono::sys_days> date = time->date;
    if (!date) {
        return time->minutes;
    }
    if (const auto day = parseDate(sheet_->cell(row_, "day").text())) {
        if (*date >= *day) {
            return time->minutes + Duration(minutesPerDay * static_cast<double>((*date - *day).count()));
        }
        fail(fmt::format("{} lies before the row's day.", inQuotes(text())), "Correct the date or the day.");
        return std::nullopt;
    }
    std::optional<std::chrono::sys_days>& onlyDate = sheet_->reading_->onlyDate;
    if (onlyDate.value_or(*date) != *date) {
        fail(fmt::format("{} has another date than the times before it.", inQuotes(text())),
             "Put each job's date in a day column, or count on from the first day: 32:00 is 8:00 on the second.");
        return std::nullopt;
    }
    onlyDate = date;
    return time->minutes;
}

void Cell::failAs(NumberError error, std::string_view expected, std::string remedy) const {
    switch (error) {
    case NumberError::NotANumber:
        fail(fmt::format("{} is not {}.", inQuotes(text()), expected), std::move(remedy));
        break;
    case NumberError::Ambiguous:
        fail(fmt::format("{} may be a fraction or in the thousands.", inQuotes(text())),
             "Leave out the thousands separator, or add a fourth decimal.");
        break;
    case NumberError::TooLarge:
        fail(fmt::format("{} is too large.", inQuotes(text())), "For no limit, leave the cell blank.");
        break;
    }
}

void Cell::fail(std::string message, std::string remedy) const {
    report(Severity::Error, std::move(message), std::move(remedy));
}

void Cell::warn(std::string message, std::string remedy) const {
    report(Severity::Warning, std::move(message), std::move(remedy));
}

void Cell::report(Severity severity, std::string message, std::string remedy) const {
    const Table& table = sheet_->table();
    sheet_->reading_->problems.push_back({severity, table.file(), table.rowNumber(row_),
                                          column_ ? table.header()[*column_] : name_, std::move(message),
                                          std::move(remedy)});
}

} // namespace routewright
