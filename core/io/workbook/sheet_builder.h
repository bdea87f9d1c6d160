#pragma once

#include "io/import/grid.h"

#include <stdexcept>

/// What the readers of the three formats share.
namespace routewright::workbook {

/// A sentence on why the file cannot be read.
struct Unreadable : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Collects cells, and throws Unreadable once they would take too much memory.
class SheetBuilder {
public:
    void beginSheet(std::string name);

    /// Rows count from 1 and must not go back, columns from 0.
    void putText(long long row, long long column, std::string_view text);
    void putNumber(long long row, long long column, double value);

    [[nodiscard]] std::vector<Grid> take() &&;

private:
    void finishSheet();

    std::vector<Grid> sheets_;
    long long bytes_ = 0;
    bool showsDecimalComma_ = false;
    std::vector<std::pair<size_t, size_t>> likeThousands_; ///< The numbers of this sheet with three decimals.
};

/// To the 15 digits that a spreadsheet keeps.
[[nodiscard]] std::string figureText(double value);

/// To the second, with hours beyond 24.
[[nodiscard]] std::string clockOfDays(double days);

/// With its time, if it has one. None for what cannot be a date.
[[nodiscard]] std::optional<std::string> dateOfDays(double daysSince1970);

} // namespace routewright::workbook
