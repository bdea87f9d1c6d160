#include "io/import/limits.h"
#include "io/text/strings.h"
#include "io/workbook/formats.h"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <utility>

namespace routewright::workbook {
namespace {

/// A few bytes can repeat a cell over a whole sheet.
constexpr long long mostRepeats = 2'000'000;

/// Of an ISO 8601 duration such as PT08H30M00S.
double daysOf(std::string_view duration) {
    double seconds = 0;
    for (const char* at = duration.begin(); at < duration.end(); ++at) {
        double amount = 0;
        if (const auto [next, error] = std::from_chars(at, duration.end(), amount);
            error == std::errc() && next < duration.end()) {
            at = next;
            constexpr std::array<double, 5> sizes{0, 86'400, 3600, 60, 1};
            seconds += amount * sizes[std::string_view("DHMS").find(*at) + 1];
        }
    }
    return (duration.starts_with('-') ? -seconds : seconds) / 86'400;
}

class OdsReader {
public:
    explicit OdsReader(SheetBuilder& sheets) : sheets_(&sheets) {}

    void start(const Element& element) {
        const std::string_view name = element.name();
        if (skippedDepth_ > 0 || name == "annotation" || name == "frame" || name == "shapes") {
            ++skippedDepth_;
        } else if (name == "table") {
            sheets_->beginSheet(std::string(element["name"]));
            row_ = 1;
        } else if (name == "table-row") {
            rowRepeats_ = element.count("number-rows-repeated", 1);
            cells_.clear();
            column_ = 0;
        } else if (name == "table-cell" || name == "covered-table-cell") {
            beginCell(element);
        } else if (name == "p" || name == "line-break") {
            cell_.text += cell_.text.empty() ? "" : "\n";
            isInText_ = true;
        } else if (name == "s" || name == "tab") {
            cell_.text.append(std::min<long long>(element.count("c", 1), 100), ' ');
            sheets_->expectRoom(rowBytes_ + std::ssize(cell_.text));
        }
    }

    void end(std::string_view name) {
        if (skippedDepth_ > 0) {
            --skippedDepth_;
        } else if (name == "p") {
            isInText_ = false;
        } else if (name == "table-cell" || name == "covered-table-cell") {
            endCell();
        } else if (name == "table-row") {
            endRow();
        }
    }

    void text(std::string_view text) { cell_.text += isInText_ && skippedDepth_ == 0 ? text : ""; }

private:
    struct Cell {
        long long column = 0;
        long long repeats = 1;
        std::string text;
        std::optional<double> number;
    };

    void beginCell(const Element& element) {
        cell_ = {.column = column_, .repeats = std::max(1LL, element.count("number-columns-repeated", 1))};
        column_ += cell_.repeats;
        const std::string_view type = element["value-type"];
        value_.clear();
        if (type == "date") {
            value_ = element["date-value"];
        } else if (type == "time") {
            value_ = clockOfDays(daysOf(element["time-value"]));
        } else if (type == "boolean") {
            value_ = element["boolean-value"] == "true" ? "TRUE" : "FALSE";
        } else if (double number = 0;
                   type != "string" &&
                   std::from_chars(element["value"].begin(), element["value"].end(), number).ec == std::errc()) {
            cell_.number = number;
        }
    }

    void endCell() {
        // What shows as 007 is an id.
        if (cell_.text.size() > 1 && cell_.text.starts_with('0') && isAllDigits(cell_.text)) {
            cell_.number.reset();
        }
        cell_.text = value_.empty() ? cell_.text : value_;
        cell_.text = std::string(trimmed(cell_.text));
        if (!cell_.number && cell_.text.empty()) {
            return;
        }
        const long long copies = cell_.repeats * std::max(1LL, rowRepeats_);
        repeats_ += copies - 1;
        if (repeats_ > mostRepeats) {
            throw TooLarge(fmt::format("It repeats more than {} million filled cells.", mostRepeats / 1'000'000));
        }
        if (column_ > mostColumns) {
            throw TooLarge(fmt::format("A sheet has more than {} columns.", mostColumns));
        }
        rowBytes_ += copies * std::ssize(cell_.text);
        sheets_->expectRoom(rowBytes_);
        cells_.push_back(std::exchange(cell_, {}));
    }

    void endRow() {
        for (long long row = row_; row < row_ + rowRepeats_ && !cells_.empty(); ++row) {
            for (const Cell& cell : cells_) {
                for (long long column = cell.column; column < cell.column + cell.repeats; ++column) {
                    cell.number ? sheets_->putNumber(row, column, cell.number.value_or(0))
                                : sheets_->putText(row, column, cell.text);
                }
            }
        }
        cells_.clear();
        rowBytes_ = 0;
        row_ += rowRepeats_;
    }

    SheetBuilder* sheets_;
    long long row_ = 1;
    long long rowRepeats_ = 1;
    long long column_ = 0;
    std::vector<Cell> cells_; ///< Those of this row that are filled.
    long long rowBytes_ = 0;  ///< Of their texts, with all repeats.
    long long repeats_ = 0;
    Cell cell_;
    std::string value_; ///< In place of the text that the cell shows.
    bool isInText_ = false;
    int skippedDepth_ = 0; ///< Within a comment or a picture.
};

} // namespace

void readOds(Package& package, SheetBuilder& sheets) {
    OdsReader reader(sheets);
    package.parse("content.xml", {[&](const Element& element) { reader.start(element); },
                                  [&](std::string_view name) { reader.end(name); },
                                  [&](std::string_view text) { reader.text(text); }});
}

} // namespace routewright::workbook
