#include "io/recognition/evidence.h"

#include "io/recognition/stop_types.h"
#include "io/text/unit_book.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright {
namespace {

/// Headings that are only partly understood abound, so these need more than a fit.
bool bearsOutPartly(const Clues& clues, const HeadingMatch& match) {
    const ColumnInfo& column = *match.column;
    const bool isMoney = column.measure >= Measure::Money || column.use == ColumnUse::Unplanned;
    // A numbered value, as in loadDemand1Value, is no price.
    const bool saysMoney =
        clues.heading.has(clues.heading.numbering > 0 ? "cost price income" : "cost price amount value income");
    if (column.name == "fixed_cost" && !clues.heading.areAllKnown()) {
        return true;
    }
    if (column.holds == Holds::Days && clues.values.are({Look::Weekdays})) {
        return true;
    }
    if ((saysMoney && !isMoney) || match.needsFit || match.isGuess) {
        return false;
    }
    switch (column.holds) {
    case Holds::TimeOfDay:
        return !clues.values.are({Look::Number}) || clues.heading.has("time window") || clues.values.mayBeClocks();
    case Holds::Degrees:
        return clues.values.areDegrees(180);
    case Holds::Id:
        return false;
    case Holds::List:
        return !clues.values.are({Look::Number});
    case Holds::Days:
        return match.senses > 1 && !clues.heading.areAllKnown();
    case Holds::Text:
    case Holds::Anything:
        return column.use == ColumnUse::Unplanned || !clues.heading.areAllKnown();
    default:
        return column.use != ColumnUse::Label;
    }
}

bool stands(const Clues& clues, const HeadingMatch& match) {
    // As "To collect (€)" is.
    if (clues.isMoney && match.column->measure >= Measure::Load && match.column->measure <= Measure::Time) {
        return false;
    }
    if (clues.values.are({Look::YesOrNo}) &&
        (match.column->use == ColumnUse::Address || match.column->holds == Holds::TimeOfDay ||
         (match.column->use == ColumnUse::Limit && match.column->holds == Holds::Id))) {
        return false;
    }
    // "Shipping" and "Delivery note" have figures too.
    if (match.isGuess && match.column->name == "demand" && clues.heading.has("delivery") &&
        (clues.heading.words.size() > 1 || clues.values.haveCents())) {
        return false;
    }
    const bool fits = clues.fits(*match.column);
    if (match.needsFit && match.column->use == ColumnUse::Unplanned &&
        !isAmong(match.column->name, "start_address end_address")) {
        return match.strayWords == 0 &&
               clues.values.are({match.column->holds == Holds::Text ? Look::Address : Look::Number});
    }
    if (match.column->holds == Holds::Days && clues.values.are({Look::Number}) &&
        (match.isGuess || !clues.heading.has("day date"))) {
        return false;
    }
    // A due date with a time is the end of a window.
    if (match.column->holds == Holds::Days && match.isGuess && clues.values.areTimed() &&
        clues.heading.has("due from until")) {
        return false;
    }
    if (match.strayWords > 0) {
        return fits && bearsOutPartly(clues, match);
    }
    // As in "30 min after 4.5 h", which must be asked about.
    const bool isBreakInWords =
        match.column->name == "break_duration" && !clues.values.are({Look::Window, Look::Range, Look::YesOrNo});
    return fits || isBreakInWords || (!match.needsFit && !match.isGuess);
}

} // namespace

bool Clues::fits(const ColumnInfo& column) const {
    // No call lasts from midnight until the morning.
    constexpr double longestService = 4 * minutesPerHour;
    if (column.name.ends_with("service") && values.are({Look::Clock}) && values.soonest() > longestService) {
        return false;
    }
    const bool isFlag = values.are({Look::YesOrNo}) ||
                        (values.fit(Holds::YesOrNo) && !heading.words.empty() && heading.words.front().text == "is");
    if (isAmong(column.name, "stop_type depots") && heading.has("pickup depot") && isFlag) {
        return column.name == "stop_type";
    }
    // Under a bare "Reload", a small figure counts them, and a large one is minutes.
    if (constexpr double fewestMinutes = 10;
        isAmong(column.name, "max_trips max_reloads reload_time") && !heading.mentions("time duration minutes")) {
        const bool isCount =
            values.fit(Holds::Count) && (values.largest() < fewestMinutes || heading.has("maximum route"));
        if (column.name == "max_trips") {
            return heading.has("route") ? isCount : values.are({Look::YesOrNo}) && !isCount;
        }
        return column.name == "max_reloads" ? isCount
                                            : values.fit(Holds::Span) && (!isCount || !column.isIn(TableKind::Drivers));
    }
    // 10-15 under "Service time" is minutes.
    if (column.holds == Holds::Window && values.are({Look::Range}) && heading.has("service duration minutes")) {
        return false;
    }
    return values.fit(column.holds) &&
           (column.name != "house_number" || !heading.has("street") || values.are({Look::Number}));
}

bool Clues::isNegated() const {
    const auto says = [&](std::string_view text) {
        return std::ranges::contains(heading.words, text, &HeadingWords::Word::text);
    };
    const bool areSpans = values.are({Look::Window, Look::Range, Look::Weekdays});
    const bool beginsWithNo = !heading.words.empty() && heading.words.front().has("not") &&
                              !heading.has("before after") && !says("than") && heading.words.size() > 1;
    return (heading.has("shut") && !says("clock")) || heading.has("break") || beginsWithNo ||
           (says("off") && heading.has("day route driving")) ||
           (heading.has("close") && !heading.has("open") &&
            (areSpans || (heading.has("from") && values.are({Look::Clock}))));
}

bool Clues::sharesUnknownWord(const Clues& other) const {
    constexpr size_t shortest = 4;
    return std::ranges::any_of(heading.words, [&](const HeadingWords::Word& word) {
        return word.senses.none() && word.text.size() >= shortest &&
               std::ranges::contains(other.heading.words, word.text, &HeadingWords::Word::text);
    });
}

Evidence::Evidence(SheetDraft& draft) : draft_(&draft) {
    for (int index = 0; index < draft.table.columnCount(); ++index) {
        const std::string& heading = draft.table.header()[index];
        const bool hasHeading = !heading.empty() && heading != headingByPlace(index);
        Clues clues{index, HeadingWords(hasHeading ? heading : ""), ColumnValues(draft.table, index), {}, hasHeading};
        clues.isMoney = clues.values.areMoney() || (!Heading(heading).remark.empty() &&
                                                    UnitBook().factorOf(Measure::Money, Heading(heading).remark));
        clues.matches = matchesOf(draft.kind, clues.heading);
        std::erase_if(clues.matches, [&](const HeadingMatch& match) {
            const auto isNoDelivery = [](StopType type) { return type != StopType::Delivery; };
            return !stands(clues, match) || (match.column->name == "stop_type" &&
                                             std::ranges::none_of(stopTypesIn(draft.table, index), isNoDelivery));
        });
        std::ranges::stable_sort(clues.matches, {}, [&](const HeadingMatch& match) {
            return std::pair(match.strayWords, !clues.fits(*match.column));
        });
        clues.isOpen = !draft.isAnswered(index);
        if (clues.isOpen) {
            draft.table.setMeaning(index, "");
        }
        columns_.push_back(std::move(clues));
    }
}

void Evidence::settle(Clues& column, std::string_view name) {
    const ColumnInfo* info = columnNamed(draft_->kind, name);
    const std::string& heading = draft_->table.header()[column.index];
    const std::string unit = unitIn(heading, info != nullptr ? info->measure : Measure::None);
    // The last word of "Entro le ore" does not make 6.45 a number of hours.
    const bool isOClock = info != nullptr && info->holds == Holds::TimeOfDay && Heading(heading).remark.empty() &&
                          column.values.mayBeClocks() && column.heading.has("hour");
    settleAs(column, meaningOf(name, isOClock ? "" : unit));
}

void Evidence::settleAs(Clues& column, std::string meaning) {
    draft_->table.setMeaning(column.index, std::move(meaning));
    column.isOpen = false;
}

void Evidence::ask(Clues& column, std::string_view finding, std::string guess) {
    draft_->ask(column.index, fmt::format("{} {}", quoted(column), finding), std::move(guess));
    column.isOpen = false;
}

} // namespace routewright
