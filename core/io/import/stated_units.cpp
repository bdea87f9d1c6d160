#include "io/import/stated_units.h"

#include "domain/headings.h"
#include "domain/word_lists.h"
#include "io/recognition/heading_match.h"
#include "io/text/strings.h"
#include "io/text/unit_book.h"

#include <algorithm>
#include <ranges>
#include <set>

namespace routewright {
namespace {

using TitleWords = std::vector<std::string_view>;

TitleWords titleWordsOf(std::string_view text) {
    constexpr size_t longestRemark = 500;
    return splitAtAny(text.substr(0, longestRemark), " \t\r\n.,;/()[]*=-");
}

/// None unless the heading is of a load, a volume or a duration, and leaves its unit open.
Measure openMeasureOf(const std::string& heading, TableKind kind) {
    const HeadingWords words(heading);
    const ColumnInfo* column = likeliestColumn(kind, heading);
    const bool isCounted = words.has("pallet parcel quantity") && !words.has("weight volume");
    if (column == nullptr || isCounted || !Heading(heading).remark.empty() ||
        !unitIn(heading, column->measure).empty()) {
        return Measure::None;
    }
    const bool isLoad = column->measure == Measure::Load || column->measure == Measure::Volume;
    return isLoad || column->holds == Holds::Span ? column->measure : Measure::None;
}

/// Of a weight, a volume or a time: "items" in a sentence is no unit.
bool isUnitOf(Measure measure, std::string_view word) {
    if (measure == Measure::Time) {
        return areAlike(word, "min");
    }
    return measure != Measure::None && areAlike(word, measure == Measure::Load ? "kg" : "m3");
}

bool meansIn(std::string_view word) {
    return isAmong(foldedName(word), "in en em");
}

/// They name several, as in "kg or lb". One after a figure is only an example's.
bool leaveAChoice(const TitleWords& words, Measure measure) {
    UnitBook book;
    std::set<double> sizes;
    for (size_t at = 0; at < words.size(); ++at) {
        if (isUnitOf(measure, words[at]) && (at == 0 || !isDigit(words[at - 1].back()))) {
            sizes.insert(book.factorOf(measure, words[at]).value_or(0));
        }
    }
    return sizes.size() > 1;
}

/// It follows "in", or begins the instruction. Empty if none does.
std::string_view unitInInstruction(const TitleWords& words, Measure measure) {
    for (size_t at = 0; at < words.size(); ++at) {
        const bool isAnnounced =
            at == 0 || meansIn(words[at - 1]) || (at == 1 && HeadingWords(words[0]).has("required optional mandatory"));
        if (isAnnounced && isUnitOf(measure, words[at])) {
            return leaveAChoice(words, measure) ? std::string_view() : words[at];
        }
    }
    return {};
}

const char* sensesOfSubject(Measure measure) {
    if (measure == Measure::Time) {
        return "time duration";
    }
    return measure == Measure::Load ? "weight load capacity" : "volume";
}

/// As in "weights in lb". "Opening times in hours" says nothing about durations.
std::string_view unitInTitle(const TitleWords& words, Measure measure) {
    for (size_t at = 2; at < words.size(); ++at) {
        if (meansIn(words[at - 1]) && isUnitOf(measure, words[at]) &&
            HeadingWords(words[at - 2]).has(sensesOfSubject(measure)) &&
            (at == 2 || !HeadingWords(words[at - 3]).has("open driving window shift arrival departure from until"))) {
            return leaveAChoice(words, measure) ? std::string_view() : words[at];
        }
    }
    return {};
}

/// Each row then says for itself.
bool isColumnOfUnits(std::string_view heading) {
    const TitleWords words = titleWordsOf(heading);
    return !words.empty() && isAmong(foldedName(words.back()), "unit uom einheit unite unidad unidade unita eenheid");
}

} // namespace

void takeUnitsFromInstructions(std::span<std::string> headings, const Grid::Row& instructions, TableKind kind) {
    for (auto [heading, instruction] : std::views::zip(headings, instructions.cells)) {
        if (const std::string_view unit = unitInInstruction(titleWordsOf(instruction), openMeasureOf(heading, kind));
            !unit.empty()) {
            heading = meaningOf(heading, unit);
        }
    }
}

void takeUnitsFromTitles(std::span<std::string> headings, std::span<const Grid::Row> titles, TableKind kind) {
    for (const std::string& title : titles | std::views::transform(&Grid::Row::cells) | std::views::join) {
        const TitleWords words = titleWordsOf(title);
        const bool mayStateUnit = std::ranges::any_of(words, meansIn) && std::ranges::any_of(words, UnitBook::knows);
        for (size_t column = 0; mayStateUnit && column < headings.size(); ++column) {
            const std::string_view unit = unitInTitle(words, openMeasureOf(headings[column], kind));
            if (!unit.empty() && (column + 1 == headings.size() || !isColumnOfUnits(headings[column + 1]))) {
                headings[column] = meaningOf(headings[column], unit);
            }
        }
    }
}

} // namespace routewright
