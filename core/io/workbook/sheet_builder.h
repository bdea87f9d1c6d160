#pragma once

#include "io/import/grid.h"

#include <deque>
#include <stdexcept>

/// What the readers of the three formats share.
namespace routewright::workbook {

/// A sentence on why the file cannot be read.
struct Unreadable : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The file is sound, but past a limit.
struct TooLarge : Unreadable {
    using Unreadable::Unreadable;
};

/// Collects cells, and throws TooLarge before a small file can make them take much memory.
class SheetBuilder {
public:
    void beginSheet(std::string name);

    /// Rows count from 1 and must not go back, columns from 0.
    void putText(long long row, long long column, std::string_view text);
    void putNumber(long long row, long long column, double value);

    /// For so many more bytes of text.
    void expectRoom(long long bytes) const;

    [[nodiscard]] std::vector<Grid> take() &&;

private:
    struct Cell {
        int row = 0;
        std::int16_t column = 0;
        bool isLikeThousands = false; ///< A number with three decimals.
        std::string text;
    };

    void finishSheet();

    std::vector<Grid> sheets_;
    std::deque<Cell> cells_; ///< Of this sheet. The blanks between them take room only once it is known to fit.
    long long width_ = 0;    ///< Of the last row.
    long long blanks_ = 0;
    long long bytes_ = 0;
    bool showsDecimalComma_ = false;
};

/// To the 15 digits that a spreadsheet keeps.
[[nodiscard]] std::string figureText(double value);

/// To the second, with hours beyond 24.
[[nodiscard]] std::string clockOfDays(double days);

/// With its time, if it has one. None for what cannot be a date.
[[nodiscard]] std::optional<std::string> dateOfDays(double daysSince1970);

} // namespace routewright::workbook
