#pragma once

#include "ui/document/revisions.h"

namespace routewright::ui {

/// What was typed or pasted into one table and is not in the document: on its way there, or refused.
class TypedCells {
public:
    using Place = std::pair<int, int>; ///< A row and a column of the table.

    struct Cell {
        std::string text;
        bool isRefused = false;
    };

    /// Null if nothing was typed there.
    [[nodiscard]] const Cell* find(Place place) const;
    [[nodiscard]] bool isEmpty() const { return cells_.empty(); }
    /// Up to the last that has a cell.
    [[nodiscard]] int rowCount() const { return cells_.empty() ? 0 : cells_.rbegin()->first.first + 1; }
    [[nodiscard]] CellTexts all() const { return textsOf({}); }
    [[nodiscard]] CellTexts refused() const { return textsOf(true); }
    [[nodiscard]] CellTexts unanswered() const { return textsOf(false); }

    void enter(Place place, const std::string& text, std::string_view stored);
    void markTaken(const CellTexts& cells);
    void setRefused(const CellTexts& cells, bool areRefused);

    /// Each cell stays with its row and its heading. It goes with them, and a refused one also when the stored value
    /// changes, which it would hide. Either table may be null.
    void follow(const Table* before, const Table* after);

private:
    [[nodiscard]] CellTexts textsOf(std::optional<bool> areRefused) const;

    std::map<Place, Cell> cells_;
};

} // namespace routewright::ui
