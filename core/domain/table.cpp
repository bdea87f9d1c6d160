#include "domain/table.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace routewright {

Table::Table(std::string file, std::vector<std::string> header, int headerNumber)
    : file_(std::move(file)), header_(std::move(header)), meanings_(header_), headerNumber_(headerNumber) {}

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

void Table::removeRows(const std::vector<bool>& isLeftOut) {
    const auto width = std::ssize(header_);
    int kept = 0;
    for (int row = 0; row < rowCount(); ++row) {
        if (!isLeftOut[row] && kept < row) {
            std::ranges::move(std::span(cells_).subspan(row * width, width), cells_.begin() + (kept * width));
            numbers_[kept] = numbers_[row];
        }
        kept += isLeftOut[row] ? 0 : 1;
    }
    cells_.resize(kept * width);
    numbers_.resize(kept);
}

void Table::insertColumn(int at, std::string heading, std::string meaning) {
    const size_t width = header_.size();
    std::vector<std::string> wider(cells_.size() + numbers_.size());
    for (size_t index = 0; index < cells_.size(); ++index) {
        wider[index + (index / width) + (std::cmp_less(index % width, at) ? 0 : 1)] = std::move(cells_[index]);
    }
    cells_ = std::move(wider);
    header_.insert(header_.begin() + at, std::move(heading));
    meanings_.insert(meanings_.begin() + at, std::move(meaning));
}

int Table::addColumn(std::string heading, std::string meaning) {
    insertColumn(columnCount(), std::move(heading), std::move(meaning));
    return columnCount() - 1;
}

Table Table::withoutRows() const {
    return withColumnsOf(*this);
}

Table Table::withColumnsOf(const Table& other) const {
    Table table(file_, other.header_, headerNumber_);
    table.meanings_ = other.meanings_;
    table.semicolonSeparated_ = semicolonSeparated_;
    return table;
}

bool Table::isFilled(int column) const {
    for (int row = 0; row < rowCount(); ++row) {
        if (!cell(row, column).empty()) {
            return true;
        }
    }
    return false;
}

std::string_view nameOf(TableKind kind) {
    constexpr std::array names{"customers", "depots", "rechargers", "drivers",
                               "settings",  "matrix", "history",    "traffic"};
    return names[static_cast<size_t>(kind)];
}

void TableSet::put(TableKind kind, Table table) {
    tables_[static_cast<size_t>(kind)] = std::make_shared<const Table>(std::move(table));
}

} // namespace routewright
