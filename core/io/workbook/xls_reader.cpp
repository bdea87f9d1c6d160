#include "io/workbook/formats.h"

#include <freexl.h>

namespace routewright::workbook {
namespace {

void expectSuccess(int status) {
    if (status != FREEXL_OK) {
        throw Unreadable("It is damaged, has a password, or is no Excel file.");
    }
}

void readSheet(const void* book, SheetBuilder& sheets) {
    unsigned rows = 0;
    unsigned short columns = 0;
    expectSuccess(freexl_worksheet_dimensions(book, &rows, &columns));
    for (unsigned row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            FreeXL_CellValue cell{};
            expectSuccess(freexl_get_cell_value(book, row, column, &cell));
            if (cell.type == FREEXL_CELL_INT || cell.type == FREEXL_CELL_DOUBLE) {
                sheets.putNumber(row + 1, column,
                                 cell.type == FREEXL_CELL_INT ? cell.value.int_value : cell.value.double_value);
            } else if (cell.type != FREEXL_CELL_NULL && cell.value.text_value != nullptr) {
                sheets.putText(row + 1, column, cell.value.text_value);
            }
        }
    }
}

} // namespace

void readXls(const std::filesystem::path& file, SheetBuilder& sheets) {
    const void* book = nullptr;
    const int status = freexl_open(file.c_str(), &book);
    const std::unique_ptr<const void, decltype(&freexl_close)> closer(book, freexl_close);
    expectSuccess(status);
    unsigned protection = 0;
    unsigned count = 0;
    expectSuccess(freexl_get_info(book, FREEXL_BIFF_PASSWORD, &protection));
    expectSuccess(protection == FREEXL_BIFF_OBFUSCATED ? FREEXL_INVALID_HANDLE : FREEXL_OK);
    expectSuccess(freexl_get_info(book, FREEXL_BIFF_SHEET_COUNT, &count));
    for (unsigned index = 0; index < count; ++index) {
        const char* name = nullptr;
        expectSuccess(freexl_get_worksheet_name(book, index, &name));
        expectSuccess(freexl_select_active_worksheet(book, index));
        sheets.beginSheet(name != nullptr ? name : "");
        readSheet(book, sheets);
    }
}

} // namespace routewright::workbook
