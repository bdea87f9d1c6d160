#include "domain/wording.h"
#include "io/scenario/sheet.h"
#include "io/text/marks.h"
#include "io/text/strings.h"
#include "io/text/times.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace routewright {

Cell::Cell(Sheet& sheet, int row, std::optional<int> column, std::string_view name)
    : sheet_(&sheet), row_(row), column_(column), name_(column ? "" : name) {}

std::string_view Cell::text() const {
    return item_.value_or(column_ ? trimmed(sheet_->table().row(row_)[*column_]) : std::string_view());
}

Cell Cell::part(std::string_view text) const {
    Cell part = *this;
    part.item_ = text;
    return part;
}

std::vector<Cell> Cell::items() const {
    std::vector<Cell> cells;
    for (const std::string_view item : splitAtAny(text(), "|")) {
        cells.push_back(part(item));
    }
    return cells;
}

std::vector<std::string> Cell::list() const {
    const std::vector<std::string_view> items = splitAtAny(text(), "|");
    return {items.begin(), items.end()};
}

std::optional<std::expected<double, NumberError>> Cell::convertedNumber() const {
    const Sheet::Scale scale = sheet_->scaleAt(row_, column_.value_or(0));
    const auto plain = parseNumber(text(), sheet_->decimalMark_);
    if (plain || plain.error() != NumberError::NotANumber || scale.measure == Measure::None) {
        return plain.transform([&](double value) { return value * scale.factor; });
    }
    const Amount amount(text());
    const auto value = parseNumber(amount.number, sheet_->decimalMark_);
    if (!value || !UnitBook::knows(amount.unit)) {
        return std::unexpected(value.error_or(NumberError::NotANumber));
    }
    const std::expected<double, std::string> factor =
        sheet_->reading_->units.factorOf(scale.measure, amount.unit, scale.furtherLoad);
    if (!factor) {
        fail(factor.error(), "Use one kind of unit for this figure in all tables, or none.");
        return std::nullopt;
    }
    // A price's own currency sign leaves its heading's "per mile" standing.
    const bool keepsBasis = scale.measure > Measure::Money && !amount.unit.contains('/') && !amount.unit.contains(' ');
    return *value * *factor * (keepsBasis ? scale.factor : 1);
}

std::expected<ParsedTime, NumberError> Cell::time() const {
    if (const auto plain = parseNumber(text(), sheet_->decimalMark_)) {
        return ParsedTime{Duration(*plain * sheet_->scaleAt(row_, column_.value_or(0)).factor)};
    }
    return parseTime(text(), sheet_->decimalMark_)
        .or_else([&](NumberError error) -> std::expected<ParsedTime, NumberError> {
            const Amount amount(text());
            const auto value = parseNumber(amount.number, sheet_->decimalMark_);
            const auto factor = UnitBook().factorOf(Measure::Time, amount.unit);
            if (value && factor) {
                return ParsedTime{Duration(*value * *factor)};
            }
            return std::unexpected(error);
        });
}

std::optional<double> Cell::number(Range range) const {
    const auto converted = isBlank() ? std::nullopt : convertedNumber();
    if (!converted) {
        return std::nullopt;
    }
    const std::expected<double, NumberError>& value = *converted;
    if (!value) {
        failAs(value.error(), "a number", "Write it as in 12.5, with at most a usual unit or currency.");
    } else if (range == Range::Positive && *value <= 0) {
        fail(fmt::format("{} is not above zero.", inQuotes(text())), "Enter a number above zero.");
    } else if (range == Range::NotNegative && *value < 0) {
        fail(fmt::format("{} is negative.", inQuotes(text())), "Enter zero or more, or leave the cell blank.");
    } else {
        return *value;
    }
    return std::nullopt;
}

std::optional<double> Cell::partOf(double whole) const {
    const bool hasSign = text().ends_with('%');
    if (isBlank() || !(hasSign || sheet_->scaleAt(row_, column_.value_or(0)).isPercent)) {
        return number();
    }
    return part(trimmed(text().substr(0, text().size() - (hasSign ? 1 : 0)))).number().transform([&](double percent) {
        return whole * percent / 100;
    });
}

bool Cell::isBareNumber() const {
    return parseNumber(text(), sheet_->decimalMark_) && !sheet_->scaleAt(row_, column_.value_or(0)).isStated;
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
    if (isBlank()) {
        return std::nullopt;
    }
    if (const std::optional<bool> answer = yesOrNoIn(text())) {
        return answer;
    }
    fail(fmt::format("{} is neither yes nor no.", inQuotes(text())), "Write yes or no, or leave the cell blank.");
    return std::nullopt;
}

std::optional<Duration> Cell::duration() const {
    if (isBlank()) {
        return std::nullopt;
    }
    const auto time = this->time();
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
    const auto time = this->time();
    if (!time || time->minutes < Duration()) {
        failAs(time.error_or(NumberError::NotANumber), "a time",
               "Write it as 8:30, 8:30 PM, 2026-03-02 08:30, or minutes after midnight.");
        return std::nullopt;
    }
    // Spreadsheets count days from 1900, and these are 2020 to 2049.
    if (const double value = time->minutes.value;
        isBareNumber() && value > 43831 && value < 54789 && value != std::floor(value)) {
        fail(fmt::format("{} looks like a spreadsheet's number for a date and time.", inQuotes(text())),
             "Format the column as dates with times, and save it again. If minutes are meant, add min.");
        return std::nullopt;
    }
    const std::optional<std::chrono::sys_days> date = time->date;
    if (!date || sheet_->reading_->firstDate) {
        return time->minutes + (date ? sheet_->midnightOf(date) : sheet_->startOfDay(row_)).value_or(Duration());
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

std::optional<std::chrono::sys_days> Cell::date() const {
    return isBlank() ? std::nullopt : time().value_or(ParsedTime()).date;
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
    Reading& reading = *sheet_->reading_;
    reading.repeats.add(reading.problems,
                        {severity, table.file(), table.rowNumber(row_), column_ ? table.header()[*column_] : name_,
                         std::move(message), std::move(remedy)});
}

} // namespace routewright
