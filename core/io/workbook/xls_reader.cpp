#include "io/import/limits.h"
#include "io/workbook/formats.h"
#include "io/workbook/isolation.h"

#include <freexl.h>
#include <nlohmann/json.hpp>

#include <ranges>

namespace routewright::workbook {
namespace {

using Json = nlohmann::json;

constexpr long long mostBytes = mostUnpackedMegabytes * 1'000'000;

void expect(bool holds) {
    if (!holds) {
        throw Unreadable("It is damaged, has a password, or is no Excel file.");
    }
}

void addLine(std::string& lines, const Json& json) {
    lines.append(json.dump(-1, ' ', false, Json::error_handler_t::replace)) += '\n';
}

/// A line for each row: its number, and then each filled cell's column and value.
void addActiveSheet(std::string& lines, const void* book) {
    unsigned rows = 0;
    unsigned short columns = 0;
    expect(freexl_worksheet_dimensions(book, &rows, &columns) == FREEXL_OK);
    // Cells can share one long text. The reader refuses what has come of that, so the rest is not needed.
    for (unsigned row = 0; row < rows && std::ssize(lines) <= mostBytes; ++row) {
        Json cells = Json::array({row + 1});
        for (int column = 0; column < columns; ++column) {
            FreeXL_CellValue cell{};
            expect(freexl_get_cell_value(book, row, column, &cell) == FREEXL_OK);
            if (cell.type == FREEXL_CELL_INT || cell.type == FREEXL_CELL_DOUBLE) {
                cells.push_back(
                    {column, cell.type == FREEXL_CELL_INT ? cell.value.int_value : cell.value.double_value});
            } else if (cell.type != FREEXL_CELL_NULL && cell.value.text_value != nullptr) {
                cells.push_back({column, cell.value.text_value});
            }
        }
        addLine(lines, cells);
    }
}

/// As lines of JSON, which take far less memory than one tree. Each sheet begins with its name.
std::string packedSheetsOf(const std::filesystem::path& file) {
    const void* book = nullptr;
    const int status = freexl_open(file.c_str(), &book);
    const std::unique_ptr<const void, decltype(&freexl_close)> closer(book, freexl_close);
    expect(status == FREEXL_OK);
    unsigned protection = 0;
    unsigned count = 0;
    expect(freexl_get_info(book, FREEXL_BIFF_PASSWORD, &protection) == FREEXL_OK &&
           protection != FREEXL_BIFF_OBFUSCATED);
    expect(freexl_get_info(book, FREEXL_BIFF_SHEET_COUNT, &count) == FREEXL_OK);
    std::string lines;
    for (unsigned index = 0; index < count; ++index) {
        const char* name = nullptr;
        expect(freexl_get_worksheet_name(book, index, &name) == FREEXL_OK);
        expect(freexl_select_active_worksheet(book, index) == FREEXL_OK);
        addLine(lines, name != nullptr ? name : "");
        addActiveSheet(lines, book);
    }
    return lines;
}

} // namespace

void readXls(const std::filesystem::path& file, SheetBuilder& sheets) {
    // FreeXL reads past its buffers on some damaged files, which must not take the open work down with it.
    const std::string lines = inIsolation([&] { return packedSheetsOf(file); }).value_or("");
    expect(!lines.empty());
    sheets.expectRoom(std::ssize(lines));
    for (const auto line : std::string_view(lines).substr(0, lines.size() - 1) | std::views::split('\n')) {
        const Json row = Json::parse(line.begin(), line.end());
        if (row.is_string()) {
            sheets.beginSheet(row.get<std::string>());
        }
        for (size_t index = 1; index < row.size(); ++index) {
            if (const Json& cell = row[index]; cell[1].is_number()) {
                sheets.putNumber(row[0], cell[0], cell[1]);
            } else {
                // JSON has null for what is no finite number.
                sheets.putText(row[0], cell[0], cell[1].is_string() ? cell[1].get<std::string>() : "#NUM!");
            }
        }
    }
}

} // namespace routewright::workbook
