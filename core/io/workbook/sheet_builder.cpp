#include "io/workbook/sheet_builder.h"

#include "domain/wording.h"
#include "io/import/limits.h"
#include "io/text/strings.h"
#include "io/text/unit_book.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>

namespace routewright::workbook {
namespace {

constexpr long long mostRows = 1'048'576;
constexpr size_t mostSheets = 1000;
constexpr long long secondsPerDay = 86'400;

} // namespace

void SheetBuilder::beginSheet(std::string name, bool isHidden) {
    if (shownSheets_.size() + hiddenSheets_.size() == mostSheets) {
        throw TooLarge(fmt::format("It has more than {} sheets.", mostSheets));
    }
    finishSheet();
    sheet_ = &(isHidden ? hiddenSheets_ : shownSheets_).emplace_back(Grid{.name = std::move(name)});
}

void SheetBuilder::putText(long long row, long long column, std::string_view text) {
    text = trimmed(text);
    if (text.empty()) {
        return;
    }
    if (row > mostRows || column >= mostColumns) {
        throw TooLarge(fmt::format("A sheet has more than {} rows or {} columns.", mostRows, mostColumns));
    }
    if (sheet_ == nullptr || row < 1 || column < 0 || (!cells_.empty() && row < cells_.back().row)) {
        throw Unreadable("A cell lies outside its sheet, or out of order.");
    }
    width_ = cells_.empty() || cells_.back().row != row ? 0 : width_;
    count(std::max(0LL, column - width_), text);
    width_ = std::max(width_, column + 1);
    cells_.push_back({static_cast<int>(row), static_cast<std::int16_t>(column), 0, std::string(text)});
    showsDecimalComma_ = showsDecimalComma_ || (text.contains(',') && Amount(text).number.contains(','));
}

void SheetBuilder::putNumber(long long row, long long column, double value, std::string_view unit) {
    if (!std::isfinite(value)) {
        putText(row, column, "#NUM!");
        return;
    }
    const std::string figure = figureText(value);
    putText(row, column, unit.empty() ? figure : figure + (unit == "%" ? "" : " ") + std::string(unit));
    if (figure.size() > 4 && figure[figure.size() - 4] == '.') {
        cells_.back().thousandsEnd = static_cast<std::uint8_t>(figure.size());
    }
}

void SheetBuilder::mergeDown(RowSpan rows, long long column) {
    if (rows.last > rows.first && column >= 0) {
        merges_.emplace_back(rows, column);
    }
}

void SheetBuilder::count(long long blanks, std::string_view text) {
    expectRoom(std::ssize(text));
    bytes_ += std::ssize(text);
    blanks_ += blanks;
    if (std::max(blanks_, ++filled_) > mostCells) {
        throw TooLarge(fmt::format("It has more than {} million cells.", mostCells / 1'000'000));
    }
}

void SheetBuilder::expectRoom(long long bytes) const {
    if (bytes_ + bytes > mostUnpackedMegabytes * 1'000'000) {
        throw TooLarge(fmt::format("Its cells hold more than {} MB of text.", mostUnpackedMegabytes));
    }
}

std::vector<Grid> SheetBuilder::take(const std::string& file, Problems& problems) && {
    finishSheet();
    return sheetsToRead(std::move(shownSheets_), std::move(hiddenSheets_), file, problems);
}

void SheetBuilder::finishSheet() {
    if (sheet_ == nullptr) {
        return;
    }
    while (!cells_.empty()) {
        const int number = cells_.front().row;
        const auto end = std::ranges::find_if(cells_, [&](const Cell& cell) { return cell.row != number; });
        std::vector<std::string> row(std::ranges::max_element(cells_.begin(), end, {}, &Cell::column)->column + 1);
        for (Cell& cell : std::ranges::subrange(cells_.begin(), end)) {
            // Beside text such as 0,5 the number 1.234 would be read as a thousand. With a fourth decimal it cannot be.
            if (cell.thousandsEnd > 0 && showsDecimalComma_) {
                cell.text.insert(cell.thousandsEnd, "0");
            }
            row[cell.column] = std::move(cell.text);
        }
        cells_.erase(cells_.begin(), end);
        sheet_->rows.push_back({number, std::move(row)});
    }
    // The row that holds a merged cell's value may itself be filtered out.
    for (const auto& [rows, column] : std::exchange(merges_, {})) {
        fillDown(sheet_->rows, rows, column);
    }
    std::exchange(hiddenRows_, {}).applyTo(*sheet_);
    showsDecimalComma_ = false;
}

void SheetBuilder::fillDown(std::vector<Grid::Row>& rows, RowSpan span, size_t column) {
    const auto top = std::ranges::lower_bound(rows, span.first, {}, &Grid::Row::number);
    if (top == rows.end() || top->number != span.first || column >= top->cells.size() || top->cells[column].empty()) {
        return;
    }
    for (auto row = top + 1; row != rows.end() && row->number <= span.last; ++row) {
        const size_t width = std::max(row->cells.size(), column + 1);
        count(static_cast<long long>(width - row->cells.size()), top->cells[column]);
        row->cells.resize(width);
        row->cells[column] = top->cells[column];
        row->merged.push_back(static_cast<int>(column));
    }
}

std::string figureText(double value) {
    return fmt::format("{:.15g}", value);
}

std::string clockOfDays(double days) {
    return days >= 0 && days < 1e7 ? clockOfSeconds(std::llround(days * secondsPerDay)) : figureText(days) + " days";
}

std::string clockOfDigits(double digits) {
    return fmt::format("{:.0f}:{:02.0f}", std::floor(digits / 100), std::fmod(digits, 100));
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
