#include "addresses/parsed_name.h"

#include <algorithm>
#include <array>

namespace routewright::addresses {
namespace {

using CommonWord = ParsedName::CommonWord;
using Meanings = std::span<const Meaning* const>;

bool isDirection(Meanings meanings) {
    return !meanings.empty() && meanings.front()->kind == WordKind::Direction;
}

/// Of two tokens that are one common word, as in "пр-т", "P.za" or "North West".
Meanings meaningsOfPair(TokenSpan tokens) {
    if (tokens.size() < 2 || tokens[1].gap == Gap::Comma || meaningsOf(tokens[0].text + tokens[1].text).empty()) {
        return {};
    }
    const Meanings meanings = meaningsOf(tokens[0].text + tokens[1].text);
    const bool isInitial = tokens[1].isLetter() && tokens[1].stop != 0 && tokens[1].gap != Gap::Dash;
    const bool isContraction =
        (tokens[1].gap == Gap::Dash || tokens[0].stop != 0) && meanings.front()->isType() && !isInitial;
    const bool isQuadrant = isDirection(meanings) && isDirection(meaningsOf(tokens[1].text));
    return isContraction || isQuadrant ? meanings : Meanings();
}

/// Of the first token. `isEarly` if none of the name's own words came before.
Meanings meaningsInPlace(TokenSpan tokens, bool isEarly) {
    const Token& token = tokens.front();
    const Meanings meanings = meaningsOf(token.text);
    if (meanings.empty() || !meanings.front()->isType()) {
        return meanings;
    }
    // "C/ Mayor" is a calle, but "C Street" and "John C. Smith Road" are not.
    if (token.text.size() == 1 && token.text != "u") {
        return isEarly && tokens.size() > 1 && (token.stop != 0 || tokens[1].gap == Gap::Slash) ? meanings : Meanings();
    }
    if (token.text == "u") {
        return token.stop != 0 && !isEarly ? meanings : Meanings();
    }
    // "St" and "Dr" before a name are titles.
    const bool isTitle =
        isEarly && meanings.back()->kind == WordKind::Title && tokens.size() > 1 && meaningsOf(tokens[1].text).empty();
    return isTitle ? meanings.last(1) : meanings;
}

/// How many letters at a word's end are a type, as in "Hauptstr".
size_t compoundTypeIn(const Token& token) {
    for (const std::string_view type : {"strasse", "straat", "str", "platz", "pl"}) {
        if (token.text.size() > type.size() + 1 && token.text.ends_with(type) && token.accented.ends_with(type)) {
            return type.size();
        }
    }
    return 0;
}

void addCommonWord(ParsedName& name, Meanings meanings, bool isCompound = false) {
    name.spelt += meanings.front()->word;
    if (meanings.front()->kind != WordKind::Filler) {
        name.commonWords.push_back({meanings, name.stem().empty() && !name.hasType(), isCompound});
    }
}

void addNumber(ParsedName& name, const std::string& digits, bool isOrdinal) {
    name.startsWithNumber = name.startsWithNumber || name.stem().empty();
    name.isOrdinal = name.isOrdinal || isOrdinal;
    name.numbers += '#' + digits;
    name.spelt += '#' + digits;
}

void addOwnWord(ParsedName& name, const Token& token) {
    const size_t type = compoundTypeIn(token);
    const std::string own = token.text.substr(0, token.text.size() - type);
    name.letters += own;
    name.untyped += own;
    name.spelt += own;
    name.accented += token.accented.substr(0, token.accented.size() - type);
    if (type > 0) {
        addCommonWord(name, meaningsOf(token.text.substr(own.size())), true);
    }
}

/// The common words of one name that the other lacks, counted by their kinds.
struct Unpaired {
    int plainTypes = 0;
    int types = 0;
    int directions = 0;
    int titles = 0;
    bool hasCompound = false;

    void add(const CommonWord& word) {
        const std::array counts{&plainTypes, &types, &directions, &titles};
        ++*counts.at(static_cast<size_t>(word.usual().kind));
        hasCompound = hasCompound || word.isCompound;
    }
    [[nodiscard]] bool hasType() const { return plainTypes + types > 0; }
};

struct Pairing {
    Unpaired extra;
    Unpaired missing;
    int pairs = 0;
    int movedDirections = 0;
    bool hasMovedType = false;

    Pairing(const ParsedName& written, const ParsedName& mapped) {
        std::vector<CommonWord> left = mapped.commonWords;
        for (const CommonWord& word : written.commonWords) {
            const auto partner = std::ranges::find_if(left, [&](const CommonWord& other) {
                return std::ranges::find_first_of(word.meanings, other.meanings) != word.meanings.end();
            });
            if (partner == left.end()) {
                extra.add(word);
                continue;
            }
            const bool isMoved = word.isLeading != partner->isLeading;
            movedDirections += isMoved && isDirection(partner->meanings) ? 1 : 0;
            hasMovedType = hasMovedType || (isMoved && word.usual().isType());
            ++pairs;
            left.erase(partner);
        }
        for (const CommonWord& word : left) {
            missing.add(word);
        }
    }

    [[nodiscard]] bool hasOpposites() const {
        return (extra.directions > 0 && missing.directions > 0) || (extra.titles > 0 && missing.titles > 0);
    }
};

/// "Avenue 5" is a house on some avenue, and "Oak 1" one on Oak Street. Only an ordinal can stand anywhere.
bool numbersAgree(const ParsedName& written, const ParsedName& mapped, const Pairing& pairing) {
    if (written.numbers != mapped.numbers) {
        return false;
    }
    if (written.numbers.empty() || written.isOrdinal) {
        return true;
    }
    return written.letters.empty() ? pairing.pairs > 0 && !pairing.hasMovedType
                                   : written.startsWithNumber == mapped.startsWithNumber;
}

/// In a name such as "North Street" or "Набережная улица", the common words are all there is.
bool bareNamesAgree(const ParsedName& written, const Pairing& pairing) {
    const Unpaired& extra = pairing.extra;
    const Unpaired& missing = pairing.missing;
    const bool lacksOnlyPlainType = missing.directions == 0 && pairing.pairs > 0 && !written.commonWords.empty() &&
                                    written.commonWords.front().usual().kind != WordKind::PlainType;
    return extra.types + extra.titles + extra.directions + missing.types + missing.titles == 0 &&
           pairing.movedDirections == 0 && (pairing.pairs > 1 || lacksOnlyPlainType);
}

Fit fitOf(const ParsedName& written, const ParsedName& mapped, const Pairing& pairing) {
    const Unpaired& extra = pairing.extra;
    const Unpaired& missing = pairing.missing;
    const bool hasOtherType =
        extra.types > 0 || (extra.hasType() && missing.hasType()) || (missing.types > 0 && written.hasType());
    if (hasOtherType || missing.hasCompound || extra.directions + extra.titles + missing.titles > 0 ||
        pairing.movedDirections > 1) {
        return Fit::Doubtful;
    }
    const bool isLoose = missing.hasType() || missing.directions > 0 || pairing.movedDirections > 0 ||
                         (extra.hasType() && mapped.hasType());
    return isLoose ? Fit::Loose : Fit::Same;
}

} // namespace

ParsedName::ParsedName(TokenSpan tokens) {
    for (size_t at = 0; at < tokens.size(); ++at) {
        const Token& token = tokens[at];
        hasComma = hasComma || (at > 0 && token.gap == Gap::Comma);
        if (token.isNumber()) {
            const bool hasEnding = endsOrdinal(tokens, at + 1, true);
            addNumber(*this, token.text, hasEnding);
            // "Calle 5a" and "Calle 5" are two streets in some towns, so the letter tells them apart as an accent does.
            accented += hasEnding && !endsOrdinal(tokens, at + 1) ? tokens[at + 1].text : "";
            at += hasEnding ? 1 : 0;
        } else if (const int ordinal = ordinalSpelt(token.text); ordinal > 0) {
            addNumber(*this, std::to_string(ordinal), true);
        } else if (const Meanings pair = meaningsOfPair(tokens.subspan(at)); !pair.empty()) {
            addCommonWord(*this, pair);
            ++at;
        } else if (const Meanings meanings = meaningsInPlace(tokens.subspan(at), stem().empty()); !meanings.empty()) {
            addCommonWord(*this, meanings);
            untyped += meanings.front()->isType() ? "" : token.text;
        } else {
            addOwnWord(*this, token);
        }
    }
}

bool ParsedName::hasType() const {
    return std::ranges::any_of(commonWords, [](const CommonWord& word) { return word.usual().isType(); });
}

bool contradictEachOther(const ParsedName& written, const ParsedName& mapped) {
    return written.numbers != mapped.numbers || Pairing(written, mapped).hasOpposites();
}

std::optional<Likeness> likenessOfCommonWords(const ParsedName& written, const ParsedName& mapped) {
    const Pairing pairing(written, mapped);
    if (pairing.hasOpposites() || !numbersAgree(written, mapped, pairing) ||
        (mapped.stem().empty() && !bareNamesAgree(written, pairing))) {
        return std::nullopt;
    }
    return Likeness{fitOf(written, mapped, pairing), pairing.missing.hasType() && !written.hasType(),
                    pairing.missing.directions > 0};
}

std::optional<Likeness> likenessOf(const ParsedName& written, const ParsedName& mapped) {
    if (written.spelt == mapped.spelt && !written.spelt.empty() && (mapped.hasComma || !written.hasComma)) {
        // The letters differ between "La Salle" and "LaSalle", but also between "West Field" and "Westfield".
        return Likeness{written.accented == mapped.accented ? Fit::Same : Fit::Loose};
    }
    if (written.hasComma || written.letters != mapped.letters) {
        return std::nullopt;
    }
    std::optional<Likeness> likeness = likenessOfCommonWords(written, mapped);
    if (likeness && written.accented != mapped.accented) {
        likeness->fit = std::max(likeness->fit, Fit::Loose);
    }
    return likeness;
}

Tokens tokensOfAddress(std::string_view address) {
    Tokens tokens = tokensOf(address);
    for (size_t at = 1; at < tokens.size(); ++at) {
        const Meanings before = meaningsOf(tokens[at - 1].text);
        if (tokens[at].gap != Gap::Comma || before.empty() || !before.front()->isType() ||
            !isDirection(meaningsOf(tokens[at].text))) {
            continue;
        }
        // "Oak St, North Haven" and "Oak St, NW1 2AA" keep theirs.
        const bool isAlone = at + 1 == tokens.size() || tokens[at + 1].gap == Gap::Comma;
        const bool isQuadrant = tokens[at].text.size() == 2 || !meaningsOfPair(TokenSpan(tokens).subspan(at)).empty();
        if (isAlone || (isQuadrant && tokens[at].text.size() <= 2 && tokens[at + 1].gap != Gap::None)) {
            tokens[at].gap = Gap::Space;
        }
    }
    return tokens;
}

bool isWordBoundary(TokenSpan tokens, size_t at) {
    if (at == 0 || at >= tokens.size()) {
        return true;
    }
    if (tokens[at].isNumber()) {
        // A number may stick to its street, as in "Hauptstr5", but "NW1" is a postcode.
        return tokens[at].gap != Gap::None || tokens[at - 1].text.size() > 2;
    }
    return tokens[at].gap != Gap::None && !endsOrdinal(tokens, at) && meaningsOfPair(tokens.subspan(at - 1)).empty();
}

bool hasDirectionBeside(TokenSpan tokens, size_t first, size_t end) {
    const auto isDirectionAt = [&](size_t at) {
        return tokens[at].gap != Gap::None && (at + 1 == tokens.size() || tokens[at + 1].gap != Gap::None) &&
               isDirection(meaningsOf(tokens[at].text));
    };
    return (first > 0 && tokens[first].gap != Gap::Comma && isDirectionAt(first - 1)) ||
           (end < tokens.size() && tokens[end].gap != Gap::Comma && isDirectionAt(end));
}

} // namespace routewright::addresses
