#include "io/workbook/sheet_builder.h"

#include "io/import/limits.h"
#include "io/text/strings.h"
#include "io/text/unit_book.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>

namespace routewright::workbook {
namespace {

constexpr long long mostRows = 1'048'576;
constexpr size_t mostSheets = 1000;
constexpr long long secondsPerDay = 86'400;

std::string clockOfSeconds(long long seconds) {
    return fmt::format("{}:{:02}{}", seconds / 3600, seconds / 60 % 60,
                       seconds % 60 == 0 ? "" : fmt::format(":{:02}", seconds % 60));
}

} // namespace

void SheetBuilder::beginSheet(std::string name) {
    if (sheets_.size() == mostSheets) {
        throw TooLarge(fmt::format("It has more than {} sheets.", mostSheets));
    }
    finishSheet();
    sheets_.push_back({.name = std::move(name)});
}

void SheetBuilder::putText(long long row, long long column, std::string_view text) {
    text = trimmed(text);
    if (text.empty()) {
        return;
    }
    if (row > mostRows || column >= mostColumns) {
        throw TooLarge(fmt::format("A sheet has more than {} rows or {} columns.", mostRows, mostColumns));
    }
    if (sheets_.empty() || row < 1 || column < 0 || (!cells_.empty() && row < cells_.back().row)) {
        throw Unreadable("A cell lies outside its sheet, or out of order.");
    }
    expectRoom(std::ssize(text));
    bytes_ += std::ssize(text);
    width_ = cells_.empty() || cells_.back().row != row ? 0 : width_;
    blanks_ += std::max(0LL, column - width_);
    width_ = std::max(width_, column + 1);
    if (blanks_ > mostCells) {
        throw TooLarge(fmt::format("It has more than {} million cells.", mostCells / 1'000'000));
    }
    cells_.push_back({static_cast<int>(row), static_cast<std::int16_t>(column), false, std::string(text)});
    showsDecimalComma_ = showsDecimalComma_ || (text.contains(',') && Amount(text).number.contains(','));
}

void SheetBuilder::putNumber(long long row, long long column, double value) {
    const std::string text = figureText(value);
    putText(row, column, text);
    cells_.back().isLikeThousands = text.size() > 4 && text[text.size() - 4] == '.';
}

void SheetBuilder::expectRoom(long long bytes) const {
    if (bytes_ + bytes > mostUnpackedMegabytes * 1'000'000) {
        throw TooLarge(fmt::format("Its cells hold more than {} MB of text.", mostUnpackedMegabytes));
    }
}

std::vector<Grid> SheetBuilder::take() && {
    finishSheet();
    return std::move(sheets_);
}

void SheetBuilder::finishSheet() {
    while (!cells_.empty()) {
        const int number = cells_.front().row;
        const auto end = std::ranges::find_if(cells_, [&](const Cell& cell) { return cell.row != number; });
        std::vector<std::string> row(std::ranges::max_element(cells_.begin(), end, {}, &Cell::column)->column + 1);
        for (Cell& cell : std::ranges::subrange(cells_.begin(), end)) {
            // Beside text such as 0,5 the number 1.234 would be read as a thousand. With a fourth decimal it cannot be.
            row[cell.column] = std::move(cell.text) + (cell.isLikeThousands && showsDecimalComma_ ? "0" : "");
        }
        cells_.erase(cells_.begin(), end);
        sheets_.back().rows.push_back({number, std::move(row)});
    }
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
