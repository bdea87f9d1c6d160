#include "domain/headings.h"
#include "domain/repeats.h"
#include "domain/synonyms.h"
#include "io/import/tidying.h"
#include "io/text/numbers.h"
#include "io/text/unit_book.h"

#include <algorithm>
#include <cmath>

namespace routewright {
namespace {

bool saysTotal(std::span<const std::string> cells) {
    const auto first = std::ranges::find_if_not(cells, &std::string::empty);
    return first != cells.end() && isTotalsLabel(*first);
}

/// Whether a figure in the last row is the sum of those above it, by either decimal mark.
bool addsUp(const Table& table) {
    const int last = table.rowCount() - 1;
    for (int column = 0; column < table.columnCount(); ++column) {
        for (const DecimalMark mark : {DecimalMark::Point, DecimalMark::Comma}) {
            const auto valueAt = [&](int row) {
                return parseNumber(Amount(table.row(row)[column]).number, mark).value_or(0);
            };
            const double stated = valueAt(last);
            double sum = 0;
            for (int row = 0; stated != 0 && row < last; ++row) {
                sum += valueAt(row);
            }
            if (stated != 0 && std::abs(sum - stated) <= 0.006 + (1e-6 * std::abs(stated))) {
                return true;
            }
        }
    }
    return false;
}

} // namespace

bool isTotalsLabel(std::string_view text) {
    return text.size() < 40 &&
           isAmong(foldedName(text), "total totals grandtotal subtotal sum summe gesamt gesamtsumme zwischensumme "
                                     "insgesamt totaux totalgeneral soustotal somme suma totales");
}

/// A customer may well be called Total, so the word alone is not enough.
Table withoutTotals(Table table, TableKind kind, Problems& problems) {
    const int id = findColumn(kind, table, kind == TableKind::Matrix ? "from" : "id").value_or(-1);
    const int place = findColumn(kind, table, kind == TableKind::Matrix ? "to" : "lat")
                          .or_else([&] { return findColumn(kind, table, "x"); })
                          .value_or(-1);
    std::vector<int> totals;
    for (int row = 1; row < table.rowCount(); ++row) {
        const std::span<const std::string> cells = table.row(row);
        const bool isLast = row + 1 == table.rowCount();
        const bool isNowhere =
            place >= 0 && (cells[place].empty() || (kind != TableKind::Matrix && isTotalsLabel(cells[place])));
        const bool isNameless = id >= 0 && cells[id].empty() && (isNowhere || place < 0);
        const bool isLabelled = saysTotal(cells);
        if ((isLabelled && isNowhere) || (isLast && (isLabelled || isNameless) && addsUp(table))) {
            totals.push_back(row);
        }
    }
    if (totals.empty()) {
        return table;
    }
    Table rest = emptyLike(table, table.header());
    Repeats repeats;
    for (int row = 0; row < table.rowCount(); ++row) {
        if (std::ranges::binary_search(totals, row)) {
            repeats.add(problems, {Severity::Note, table.file(), table.rowNumber(row), "",
                                   "This row of totals is left out.", "If it is no total, give it another id."});
        } else {
            rest.addRow({table.row(row).begin(), table.row(row).end()}, table.rowNumber(row));
        }
    }
    repeats.fold(problems);
    return rest;
}

} // namespace routewright
