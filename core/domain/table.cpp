#include "domain/table.h"

#include <iterator>
#include <utility>

namespace routewright {

Table::Table(std::string file, std::vector<std::string> header, int headerNumber)
    : file_(std::move(file)), header_(std::move(header)), headerNumber_(headerNumber) {}

void Table::addRow(std::vector<std::string> cells, int number) {
    cells.resize(header_.size());
    // To move millions of cells at every doubling was a fifth of a large export.
    if (cells_.capacity() - cells_.size() < cells.size()) {
        cells_.reserve((4 * cells_.size()) + cells.size());
    }
    cells_.insert(cells_.end(), std::make_move_iterator(cells.begin()), std::make_move_iterator(cells.end()));
    const int previous = numbers_.empty() ? headerNumber_ : numbers_.back();
    numbers_.push_back(number > 0 ? number : previous + 1);
}

std::string_view nameOf(TableKind kind) {
    constexpr std::array names{"customers", "depots", "rechargers", "drivers", "settings", "matrix", "history"};
    return names[static_cast<size_t>(kind)];
}

void TableSet::put(TableKind kind, Table table) {
    tables_[static_cast<size_t>(kind)] = std::make_shared<const Table>(std::move(table));
}

} // namespace routewright
