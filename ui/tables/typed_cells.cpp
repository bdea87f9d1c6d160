#include "ui/tables/typed_cells.h"

#include <algorithm>

namespace routewright::ui {

const TypedCells::Cell* TypedCells::find(Place place) const {
    const auto found = cells_.find(place);
    return found != cells_.end() ? &found->second : nullptr;
}

CellTexts TypedCells::textsOf(std::optional<bool> areRefused) const {
    CellTexts texts;
    for (const auto& [place, cell] : cells_) {
        if (areRefused.value_or(cell.isRefused) == cell.isRefused) {
            texts.emplace_hint(texts.end(), place, cell.text);
        }
    }
    return texts;
}

void TypedCells::enter(Place place, const std::string& text, std::string_view stored) {
    // The stored text must still be sent if another is on its way to that cell.
    if (const Cell* earlier = find(place); text != stored || (earlier != nullptr && !earlier->isRefused)) {
        cells_[place] = {text};
    } else {
        cells_.erase(place);
    }
}

void TypedCells::markTaken(const CellTexts& cells) {
    for (const auto& [place, text] : cells) {
        if (const Cell* own = find(place); own != nullptr && own->text == text) {
            cells_.erase(place);
        }
    }
}

void TypedCells::setRefused(const CellTexts& cells, bool areRefused) {
    for (const auto& [place, text] : cells) {
        if (const auto own = cells_.find(place); own != cells_.end() && own->second.text == text) {
            own->second.isRefused = areRefused;
        }
    }
}

void TypedCells::follow(const Table* before, const Table* after) {
    if (before == after || cells_.empty()) {
        return;
    }
    const std::map<Place, Cell> cells = std::exchange(cells_, {});
    if (before == nullptr || after == nullptr) {
        return;
    }
    std::map<int, int> rowsByNumber;
    for (int row = 0; row < after->rowCount(); ++row) {
        rowsByNumber.emplace(after->rowNumber(row), row);
    }
    for (const auto& [place, cell] : cells) {
        const std::string& heading = before->header()[place.second];
        const int column =
            place.second < after->columnCount() && after->header()[place.second] == heading
                ? place.second
                : static_cast<int>(std::ranges::find(after->header(), heading) - after->header().begin());
        if (column == after->columnCount()) {
            continue;
        }
        if (place.first >= before->rowCount()) {
            // A row that is on its way may be the very one that has just been added.
            cells_[{place.first + (cell.isRefused ? after->rowCount() - before->rowCount() : 0), column}] = cell;
        } else if (const auto row = rowsByNumber.find(before->rowNumber(place.first));
                   row != rowsByNumber.end() &&
                   (!cell.isRefused || after->row(row->second)[column] == before->row(place.first)[place.second])) {
            cells_[{row->second, column}] = cell;
        }
    }
}

} // namespace routewright::ui
