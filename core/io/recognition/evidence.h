#pragma once

#include "io/recognition/column_values.h"
#include "io/recognition/draft.h"
#include "io/recognition/heading_match.h"

namespace routewright {

/// What the heading and the values of one column say about it.
struct Clues {
    int index = 0;
    HeadingWords heading;
    ColumnValues values;
    std::vector<HeadingMatch> matches; ///< Those that the values leave standing, the likeliest first.
    bool hasHeading = false;
    bool isMoney = false; ///< By a currency in its heading or its cells.
    bool isOpen = true;   ///< It has neither a meaning nor a question yet.

    /// Null if there is none.
    [[nodiscard]] const HeadingMatch* best() const { return matches.empty() ? nullptr : matches.data(); }
    [[nodiscard]] bool isSurely(std::string_view name) const {
        return best() != nullptr && best()->isSure() && best()->column->name == name;
    }
    [[nodiscard]] bool fits(const ColumnInfo& column) const;
    /// As "Tubs" and "Capacity (tubs)" do.
    [[nodiscard]] bool sharesUnknownWord(const Clues& other) const;
    /// Its figures look like clock times, and its heading speaks of no load or price.
    [[nodiscard]] bool mayHoldClocks() const {
        return values.mayBeClocks() &&
               (heading.has("from until before after time departure arrival") || !heading.has(~sensesNamed("filler")));
    }
    /// Its times or days are those when something cannot be, as under "Closed from" or "Day off".
    [[nodiscard]] bool isNegated() const;
    /// It is open, holds something, and is not about phones, notes or the like.
    [[nodiscard]] bool mayMatter() const { return isOpen && !values.areNothing() && !isAside(heading); }
};

/// The clues to all columns of a draft, which are settled one by one.
class Evidence {
public:
    /// Columns that were answered are settled, and the others lose their meanings.
    explicit Evidence(SheetDraft& draft);

    [[nodiscard]] SheetDraft& draft() const { return *draft_; }
    [[nodiscard]] std::vector<Clues>& columns() { return columns_; }
    /// A standard name that is not enough to settle a column.
    [[nodiscard]] std::string_view doubtfulName() const { return doubtfulName_; }
    void doubt(std::string_view name) { doubtfulName_ = name; }
    [[nodiscard]] std::string quoted(const Clues& column) const { return draft_->quotedHeading(column.index); }

    /// With any unit that its heading names. An empty name leaves it the user's own.
    void settle(Clues& column, std::string_view name);
    void settleAs(Clues& column, std::string meaning);
    /// `finding` follows the heading in a sentence.
    void ask(Clues& column, std::string_view finding, std::string guess);

private:
    SheetDraft* draft_;
    std::vector<Clues> columns_;
    std::string_view doubtfulName_;
};

} // namespace routewright
