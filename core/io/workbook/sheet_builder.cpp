#include "io/workbook/sheet_builder.h"

#include "io/import/limits.h"
#include "io/text/strings.h"
#include "io/text/unit_book.h"

#include <fmt/core.h>

#include <chrono>
#include <cmath>

namespace routewright::workbook {
namespace {

constexpr long long mostRows = 1'048'576;
constexpr long long mostBytes = 1'000'000'000;
constexpr long long secondsPerDay = 86'400;

std::string clockOfSeconds(long long seconds) {
    return fmt::format("{}:{:02}{}", seconds / 3600, seconds / 60 % 60,
                       seconds % 60 == 0 ? "" : fmt::format(":{:02}", seconds % 60));
}

} // namespace

void SheetBuilder::beginSheet(std::string name) {
    finishSheet();
    sheets_.push_back({.name = std::move(name)});
}

void SheetBuilder::putText(long long row, long long column, std::string_view text) {
    text = trimmed(text);
    if (text.empty()) {
        return;
    }
    if (sheets_.empty() || row < 1 || row > mostRows || column < 0 || column >= mostColumns ||
        (!sheets_.back().rows.empty() && row < sheets_.back().rows.back().number)) {
        throw Unreadable("A cell lies outside its sheet, or out of order.");
    }
    std::vector<Grid::Row>& rows = sheets_.back().rows;
    if (rows.empty() || rows.back().number != row) {
        rows.push_back({.number = static_cast<int>(row)});
    }
    std::vector<std::string>& cells = rows.back().cells;
    bytes_ += std::ssize(text) + (std::max<long long>(1, column + 1 - std::ssize(cells)) * long{sizeof(std::string)});
    if (bytes_ > mostBytes) {
        throw Unreadable("Its cells would take more than 1 GB of memory.");
    }
    cells.resize(std::max<size_t>(cells.size(), column + 1));
    cells[column] = text;
    showsDecimalComma_ = showsDecimalComma_ || (text.contains(',') && Amount(text).number.contains(','));
}

void SheetBuilder::putNumber(long long row, long long column, double value) {
    const std::string text = figureText(value);
    putText(row, column, text);
    if (text.size() > 4 && text[text.size() - 4] == '.') {
        likeThousands_.emplace_back(sheets_.back().rows.size() - 1, column);
    }
}

std::vector<Grid> SheetBuilder::take() && {
    finishSheet();
    return std::move(sheets_);
}

/// Beside text such as 0,5 the number 1.234 would be read as a thousand. With a fourth decimal it cannot be.
void SheetBuilder::finishSheet() {
    for (const auto& [row, column] : likeThousands_) {
        sheets_.back().rows[row].cells[column] += showsDecimalComma_ ? "0" : "";
    }
    likeThousands_.clear();
    showsDecimalComma_ = false;
}

std::string figureText(double value) {
    return fmt::format("{:.15g}", value);
}

std::string clockOfDays(double days) {
    return days >= 0 && days < 1e7 ? clockOfSeconds(std::llround(days * secondsPerDay)) : figureText(days) + " days";
}

std::optional<std::string> dateOfDays(double daysSince1970) {
    const bool isInCalendar = daysSince1970 > -30'000 && daysSince1970 < 2'900'000;
    if (!isInCalendar) {
        return std::nullopt;
    }
    const std::chrono::sys_seconds moment(std::chrono::seconds(std::llround(daysSince1970 * secondsPerDay)));
    const auto midnight = std::chrono::floor<std::chrono::days>(moment);
    const std::chrono::year_month_day date(midnight);
    return fmt::format("{}-{:02}-{:02}{}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                       static_cast<unsigned>(date.day()),
                       moment == midnight ? "" : " " + clockOfSeconds((moment - midnight).count()));
}

} // namespace routewright::workbook
