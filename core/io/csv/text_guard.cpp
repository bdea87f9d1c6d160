#include "io/csv/text_guard.h"

#include "io/text/numbers.h"

namespace routewright {
namespace {

/// Looks past apostrophes, so that a cell that already looks guarded also reads back unchanged.
bool needsGuard(std::string_view cell) {
    const size_t first = cell.find_first_not_of('\'');
    if (first == std::string_view::npos || !std::string_view("=+-@\t\r").contains(cell[first])) {
        return false;
    }
    // A spreadsheet would drop the plus of a phone number, but a negative number should stay one.
    return !(cell.starts_with('-') && parseNumber(cell, DecimalMark::Point));
}

} // namespace

std::string guarded(std::string_view cell) {
    return (needsGuard(cell) ? "'" : "") + std::string(cell);
}

std::string_view unguarded(std::string_view cell) {
    return cell.starts_with('\'') && needsGuard(cell) ? cell.substr(1) : cell;
}

} // namespace routewright
