#include "io/recognition/heading_match.h"

#include "domain/headings.h"
#include "io/text/strings.h"
#include "io/text/unit_book.h"

#include <algorithm>
#include <array>
#include <ranges>
#include <tuple>

namespace routewright {
namespace {

using Word = HeadingWords::Word;

struct Pattern {
    HeadingMatch match;
    std::vector<Senses> needed;
    Senses allowed;
};

void addPatterns(const ColumnInfo& column, std::vector<Pattern>& patterns) {
    const size_t semicolon = std::min(column.words.find(';'), column.words.size());
    const Senses shared = sensesNamed(column.words.substr(std::min(semicolon + 1, column.words.size())));
    for (int preference = 0; std::string_view text : splitAtAny(column.words.substr(0, semicolon), "|")) {
        Pattern pattern{.match = {.column = &column,
                                  .preference = preference++,
                                  .needsFit = text.starts_with('~'),
                                  .isGuess = text.starts_with('?')},
                        .allowed = shared | sensesNamed("filler")};
        text.remove_prefix(pattern.match.needsFit || pattern.match.isGuess ? 1 : 0);
        for (const std::string_view term : splitAtAny(text, " ")) {
            if (term.starts_with('+')) {
                pattern.allowed |= sensesNamed(term.substr(1));
            } else {
                pattern.allowed |= pattern.needed.emplace_back(sensesNamed(term));
            }
        }
        pattern.allowed |= column.measure == Measure::Time ? sensesNamed("minutes hour") : Senses();
        pattern.match.senses = static_cast<int>(pattern.needed.size());
        patterns.push_back(std::move(pattern));
    }
}

const std::vector<Pattern>& patternsOf(TableKind kind) {
    static const auto byTable = [] {
        std::array<std::vector<Pattern>, allTableKinds.size()> all;
        for (const TableKind table : allTableKinds) {
            for (const ColumnInfo* column : columnsOf(table)) {
                addPatterns(*column, all.at(std::to_underlying(table)));
            }
        }
        return all;
    }();
    return byTable.at(std::to_underlying(kind));
}

/// Whether each sense can have a word of its own. Some word outside brackets must be among them.
bool assign(std::span<const Senses> needed, std::span<const Word> words, std::vector<bool>& isUsed, bool hasMainWord) {
    if (needed.empty()) {
        return hasMainWord;
    }
    for (size_t index = 0; index < words.size(); ++index) {
        if (!isUsed[index] && (words[index].senses & needed.front()).any()) {
            isUsed[index] = true;
            const bool isDone = assign(needed.subspan(1), words, isUsed, hasMainWord || !words[index].isRemark);
            isUsed[index] = false;
            if (isDone) {
                return true;
            }
        }
    }
    return false;
}

/// "Capacity (m3)" and "Window (from)" say what they are in brackets, but "Service (min)" is no minimum.
std::vector<Word> wordsToMatch(const HeadingWords& heading) {
    static const Senses telling = sensesNamed("weight volume pallet parcel from until distance lat lon minutes");
    std::vector<Word> words = heading.words;
    for (Word& word : words) {
        word.senses &= word.isRemark ? telling : ~Senses();
    }
    return words;
}

auto orderOf(const HeadingMatch& match) {
    return std::tuple(match.strayWords, match.idleWords, -match.senses, match.isGuess, match.needsFit);
}

/// As in g/km, with either side left empty if the heading does not name it.
std::string unitOfEmission(const HeadingWords& heading) {
    std::array<std::string, 2> sides;
    for (const Word& word : heading.words) {
        if (word.has("unit") && word.has("weight distance")) {
            sides.at(word.has("weight") ? 0 : 1) = word.text;
        }
    }
    return sides.back().empty() ? sides.front() : sides.front() + "/" + sides.back();
}

} // namespace

bool isAside(const HeadingWords& heading) {
    static const Senses aside = sensesNamed("aside");
    static const Senses billing = sensesNamed("billing");
    static const Senses minor = sensesNamed("minor");
    static const Senses limit =
        sensesNamed("weight volume pallet parcel quantity capacity window due until open hour cost delivery");
    static const Senses emission = sensesNamed("co2");
    if (heading.has(emission)) {
        return !heading.mentions("distance");
    }
    return (heading.has(minor) && !heading.has(limit)) || std::ranges::any_of(heading.words, [](const Word& word) {
               return (!word.isRemark && word.senses == aside) || (word.senses & billing).any();
           });
}

std::vector<HeadingMatch> matchesOf(TableKind kind, const HeadingWords& heading) {
    std::vector<HeadingMatch> matches;
    if (isAside(heading)) {
        return matches;
    }
    const std::vector<Word> words = wordsToMatch(heading);
    static const Senses filler = sensesNamed("filler");
    static const Senses ends = sensesNamed("until");
    std::vector<bool> isUsed(words.size());
    for (const Pattern& pattern : patternsOf(kind)) {
        const auto isStray = [&](const Word& word) { return !word.isRemark && (word.senses & pattern.allowed).none(); };
        HeadingMatch match = pattern.match;
        match.strayWords = static_cast<int>(std::ranges::count_if(words, isStray));
        match.idleWords = static_cast<int>(std::ranges::count_if(words, [&](const Word& word) {
            return word.isRemark ? word.senses.any() && (word.senses & pattern.allowed).none()
                                 : (word.senses & ends).any() && (word.senses & pattern.allowed) == filler;
        }));
        const bool needsNoMainWord = heading.has(pattern.allowed & ~filler);
        if (assign(pattern.needed, words, isUsed, needsNoMainWord && match.column->measure != Measure::None)) {
            matches.push_back(match);
        }
    }
    std::ranges::stable_sort(matches, {}, orderOf);
    return matches;
}

const ColumnInfo* likeliestColumn(TableKind kind, std::string_view heading) {
    // "Customer" is likelier the id than what joins several jobs.
    if (const ColumnInfo* named = columnMeant(kind, heading); named != nullptr && named->name != "customer") {
        return named;
    }
    const std::vector<HeadingMatch> matches = matchesOf(kind, HeadingWords(heading));
    return matches.empty() ? nullptr : matches.front().column;
}

int knownHeadings(std::span<const std::string> cells, TableKind kind) {
    constexpr size_t mostLookedAt = 200;
    return static_cast<int>(std::ranges::count_if(cells | std::views::take(mostLookedAt), [&](const std::string& cell) {
        const std::vector<HeadingMatch> matches = matchesOf(kind, HeadingWords(cell));
        return columnMeant(kind, cell) != nullptr || (!matches.empty() && matches.front().strayWords == 0);
    }));
}

std::string unitIn(std::string_view heading, Measure measure) {
    if (measure == Measure::None) {
        return {};
    }
    const HeadingWords parts(heading);
    std::string remark(Heading(heading).remark);
    if (measure == Measure::Emission) {
        return unitOfEmission(parts);
    }
    if (measure == Measure::MoneyPerEnergy && parts.mentions("cents")) {
        return "/100kwh";
    }
    const bool isPrice = measure == Measure::MoneyPerDistance || measure == Measure::MoneyPerEnergy;
    // Cents for one are whole units for a hundred.
    if (measure == Measure::MoneyPerDistance && (heading.contains("100") || parts.mentions("cents"))) {
        return foldedName(heading).contains("mile") ? "/100mi" : "/100km";
    }
    if (measure == Measure::Time && lowerCase(remark) == "hhmm") {
        return "hhmm";
    }
    if (UnitBook::knows(remark) && (!isPrice || remark.contains('/'))) {
        return remark;
    }
    // Only the last word of "Heure de fin" or "Min arrival" could be a unit.
    const size_t first = measure == Measure::Time && !parts.words.empty() ? parts.words.size() - 1 : 0;
    std::string currency = isPrice && UnitBook().factorOf(Measure::Money, remark) ? remark : "";
    for (const Word& word : parts.words | std::views::drop(first)) {
        std::string unit = isPrice ? currency + "/" + word.text : word.text;
        if (measure != Measure::Consumption && word.has("unit") && UnitBook().factorOf(measure, unit)) {
            return unit;
        }
    }
    return currency;
}

} // namespace routewright
