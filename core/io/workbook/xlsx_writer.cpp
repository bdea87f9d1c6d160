#include "io/workbook/sheet_builder.h"
#include "io/workbook/workbook.h"
#include "io/workbook/xlsx_text.h"

#include <fmt/core.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <memory>

namespace routewright {
namespace {

/// Only if it would read back letter for letter, so that 007 and 1.50 stay text.
std::optional<double> plainFigure(const std::string& text) {
    double value = 0;
    const bool isFigure = std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc() &&
                          std::isfinite(value) && std::abs(value) < 1e11 && !text.contains('e');
    return isFigure && workbook::figureText(value) == text ? std::optional(value) : std::nullopt;
}

/// Returns the row that does not fit, if any.
std::optional<int> fill(lxw_worksheet* sheet, const Table& table, lxw_format* bold) {
    std::vector<size_t> widths(table.columnCount());
    for (int row = -1; row < table.rowCount(); ++row) {
        const std::span<const std::string> cells = row < 0 ? table.header() : table.row(row);
        for (int column = 0; column < table.columnCount(); ++column) {
            const std::string& text = cells[column];
            widths[column] = std::max(widths[column], text.size());
            const std::optional<double> figure = row < 0 ? std::nullopt : plainFigure(text);
            const lxw_error error =
                figure ? worksheet_write_number(sheet, row + 1, column, *figure, nullptr)
                       : worksheet_write_string(sheet, row + 1, column, workbook::escaped(text).c_str(),
                                                row < 0 ? bold : nullptr);
            if (error != LXW_NO_ERROR) {
                return row < 0 ? table.headerNumber() : table.rowNumber(row);
            }
        }
    }
    for (int column = 0; column < table.columnCount(); ++column) {
        worksheet_set_column(sheet, column, column, static_cast<double>(std::clamp<size_t>(widths[column] + 2, 8, 50)),
                             nullptr);
    }
    worksheet_freeze_panes(sheet, 1, 0);
    return std::nullopt;
}

} // namespace

std::expected<std::string, Problem> toXlsx(std::span<const std::pair<std::string, const Table*>> sheets) {
    const char* bytes = nullptr;
    size_t size = 0;
    lxw_workbook_options options{.output_buffer = &bytes, .output_buffer_size = &size};
    std::unique_ptr<lxw_workbook, decltype(&lxw_workbook_free)> book(workbook_new_opt(nullptr, &options),
                                                                     lxw_workbook_free);
    lxw_format* bold = workbook_add_format(book.get());
    format_set_bold(bold);
    for (const auto& [name, table] : sheets) {
        if (const std::optional<int> row = fill(workbook_add_worksheet(book.get(), name.c_str()), *table, bold)) {
            return std::unexpected(Problem{.file = table->file(),
                                           .row = *row,
                                           .message = "A workbook holds 1,048,576 rows, and 32,767 letters in a cell.",
                                           .remedy = "Write CSV files instead."});
        }
    }
    const lxw_error error = workbook_close(book.release());
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): the library hands its buffer over as const.
    const std::unique_ptr<char, decltype(&std::free)> buffer(const_cast<char*>(bytes), std::free);
    if (error != LXW_NO_ERROR || !buffer) {
        return std::unexpected(Problem{.message = fmt::format("The workbook cannot be made: {}", lxw_strerror(error)),
                                       .remedy = "Check that the folder for temporary files has room."});
    }
    return std::string(buffer.get(), size);
}

} // namespace routewright
