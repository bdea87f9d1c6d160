#include "io/workbook/formats.h"
#include "io/workbook/isolation.h"

#include <freexl.h>
#include <nlohmann/json.hpp>

namespace routewright::workbook {
namespace {

using Json = nlohmann::json;

void expect(bool holds) {
    if (!holds) {
        throw Unreadable("It is damaged, has a password, or is no Excel file.");
    }
}

/// Each as its row, its column and its value.
Json cellsOfActiveSheet(const void* book) {
    unsigned rows = 0;
    unsigned short columns = 0;
    expect(freexl_worksheet_dimensions(book, &rows, &columns) == FREEXL_OK);
    Json cells = Json::array();
    for (unsigned row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            FreeXL_CellValue cell{};
            expect(freexl_get_cell_value(book, row, column, &cell) == FREEXL_OK);
            if (cell.type == FREEXL_CELL_INT || cell.type == FREEXL_CELL_DOUBLE) {
                cells.push_back(
                    {row + 1, column, cell.type == FREEXL_CELL_INT ? cell.value.int_value : cell.value.double_value});
            } else if (cell.type != FREEXL_CELL_NULL && cell.value.text_value != nullptr) {
                cells.push_back({row + 1, column, cell.value.text_value});
            }
        }
    }
    return cells;
}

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
    Json sheets = Json::array();
    for (unsigned index = 0; index < count; ++index) {
        const char* name = nullptr;
        expect(freexl_get_worksheet_name(book, index, &name) == FREEXL_OK);
        expect(freexl_select_active_worksheet(book, index) == FREEXL_OK);
        sheets.push_back({{"name", name != nullptr ? name : ""}, {"cells", cellsOfActiveSheet(book)}});
    }
    std::string bytes;
    Json::to_cbor(sheets, bytes);
    return bytes;
}

} // namespace

void readXls(const std::filesystem::path& file, SheetBuilder& sheets) {
    // FreeXL reads past its buffers on some damaged files, which must not take the open work down with it.
    const Json book = Json::from_cbor(inIsolation([&] { return packedSheetsOf(file); }).value_or(""), true, false);
    expect(book.is_array());
    for (const Json& sheet : book) {
        sheets.beginSheet(sheet.at("name").get<std::string>());
        for (const Json& cell : sheet.at("cells")) {
            if (cell[2].is_string()) {
                sheets.putText(cell[0], cell[1], cell[2].get<std::string>());
            } else {
                sheets.putNumber(cell[0], cell[1], cell[2]);
            }
        }
    }
}

} // namespace routewright::workbook
