#include "io/csv/csv_writer.h"

#include "io/csv/text_guard.h"

namespace routewright {
namespace {

void appendCell(std::string& csv, const std::string& cell) {
    // Semicolons and tabs too: a spreadsheet that splits there could find a formula in the rest.
    if (cell.find_first_of(",;\t\"\r\n") == std::string::npos) {
        csv += cell;
        return;
    }
    csv += '"';
    for (const char letter : cell) {
        csv.append(letter == '"' ? 2 : 1, letter);
    }
    csv += '"';
}

void appendRow(std::string& csv, std::span<const std::string> cells, char separator) {
    for (const std::string& cell : cells) {
        csv.append(&cell == cells.data() ? 0 : 1, separator);
        appendCell(csv, guarded(cell));
    }
    csv += "\r\n";
}

} // namespace

std::string toCsv(const Table& table, char separator) {
    std::string csv = "\uFEFF";
    appendRow(csv, table.header(), separator);
    for (int row = 0; row < table.rowCount(); ++row) {
        appendRow(csv, table.row(row), separator);
    }
    return csv;
}

} // namespace routewright
