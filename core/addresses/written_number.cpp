#include "addresses/written_number.h"

#include <algorithm>

namespace routewright::addresses {
namespace {

constexpr size_t longestNumber = 12;

/// The lesser claim is the better.
enum class Claim : std::uint8_t { Announced, Adjacent, BeyondComma, Postcode, None };

struct Candidate {
    size_t first = 0;
    size_t end = 0;
    Claim claim = Claim::None;
};

bool isTiedToPrevious(TokenSpan tokens, size_t at) {
    return at < tokens.size() && tokens[at].gap != Gap::Space && tokens[at].gap != Gap::Comma;
}

/// As in Poland's "00-950" or Czechia's "110 00".
bool startsSplitPostcode(TokenSpan tokens, size_t at) {
    if (at + 1 >= tokens.size() || !tokens[at].isNumber() || !tokens[at + 1].isNumber()) {
        return false;
    }
    const std::pair lengths(tokens[at].text.size(), tokens[at + 1].text.size());
    return lengths == (tokens[at + 1].gap == Gap::Dash ? std::pair(2UZ, 3UZ) : std::pair(3UZ, 2UZ)) &&
           tokens[at + 1].gap != Gap::Comma;
}

bool isHalfPostcode(TokenSpan tokens, const Candidate& number) {
    return number.end == number.first + 1 && (startsSplitPostcode(tokens, number.first) ||
                                              (number.first > 0 && startsSplitPostcode(tokens, number.first - 1)));
}

Candidate numberBefore(TokenSpan tokens, size_t street, const std::vector<bool>& isUnit, const TownIndex& towns) {
    for (size_t first = street - std::min(street, longestNumber); first < street; ++first) {
        if (isUnit[first] || isUnit[street - 1] || tokens[first].gap == Gap::None ||
            endOfNumber(tokens.first(street), first) != street) {
            continue;
        }
        const bool hasComma = tokens[street].gap == Gap::Comma;
        // "Mill Road 5, Ashford" has no house in Ashford Street.
        if (hasComma && tokens[first].gap != Gap::Comma) {
            return {};
        }
        const bool endsPostcode = first > 0 && !isUnit[first - 1] && startsSplitPostcode(tokens, first - 1);
        if (endsPostcode || towns.isPostcode(placeKey(tokens.subspan(first, street - first)))) {
            return {first, street, Claim::Postcode};
        }
        return {first, street, hasComma ? Claim::BeyondComma : Claim::Adjacent};
    }
    return {};
}

Candidate numberAfter(TokenSpan tokens, size_t first, const std::vector<bool>& isUnit, const TownIndex& towns) {
    const size_t end = endOfNumber(tokens, first);
    if (end == first || isUnit[first]) {
        return {};
    }
    const bool hasComma = tokens[first].gap == Gap::Comma;
    if (afterNumberWords(tokens, first) > first) {
        return {first, end, hasComma ? Claim::BeyondComma : Claim::Announced};
    }
    // A letter that leads it may be a British or Canadian postcode's.
    const size_t digits = tokens[first].isNumber() ? tokens[first].text.size() : 0;
    if (digits > 4 || towns.isPostcode(tokens[first].text) || (digits == 0 && tokens[first].text.size() == 1) ||
        (hasComma && (digits == 4 || startsSplitPostcode(tokens, first)))) {
        return {first, end, Claim::Postcode};
    }
    return {first, end, hasComma ? Claim::BeyondComma : Claim::Adjacent};
}

} // namespace

WrittenNumber::WrittenNumber(TokenSpan tokens, size_t streetFirst, size_t streetEnd, const std::vector<bool>& isUnit,
                             const Street& street, const TownIndex& towns) {
    if (findUnusual(tokens, streetFirst, streetEnd, street)) {
        return;
    }
    const Candidate before = numberBefore(tokens, streetFirst, isUnit, towns);
    const Candidate after = numberAfter(tokens, streetEnd, isUnit, towns);
    const bool isBefore =
        before.claim < after.claim || (before.claim == after.claim && tokens[before.first].gap == Gap::Comma);
    const Candidate& best = isBefore ? before : after;
    const std::string key = numberKey(tokens.subspan(best.first, best.end - best.first));
    // What looks like a postcode is the house's number only if the street has it.
    if (best.claim == Claim::None ||
        (best.claim == Claim::Postcode && (street.housesNumbered(key).empty() || isHalfPostcode(tokens, best)))) {
        return;
    }
    first = best.first;
    end = best.end;
    isContested = best.claim == Claim::Postcode ? !isBefore && tokens[first].gap == Gap::Comma && towns.isPostcode(key)
                                                : before.claim == after.claim;
    attempts.push_back({key});
    addShorterAttempts(tokens, isBefore, street);
}

/// No rule can tell where a number such as "2, 2nd floor" ends, but the map can.
bool WrittenNumber::findUnusual(TokenSpan tokens, size_t streetFirst, size_t streetEnd, const Street& street) {
    const auto isFound = [&](size_t from, size_t to) {
        std::string key = numberKey(tokens.subspan(from, to - from));
        if (!street.unusualNumbers().contains(key) || endOfNumber(tokens, from) >= to) {
            return false;
        }
        first = from;
        end = to;
        attempts.push_back({std::move(key)});
        return true;
    };
    for (size_t count = street.unusualNumbers().empty() ? 0 : longestNumber; count > 0; --count) {
        if ((streetEnd + count <= tokens.size() && !isTiedToPrevious(tokens, streetEnd + count) &&
             isFound(streetEnd, streetEnd + count)) ||
            (count <= streetFirst && !isTiedToPrevious(tokens, streetFirst - count) &&
             isFound(streetFirst - count, streetFirst))) {
            return true;
        }
    }
    return false;
}

void WrittenNumber::addShorterAttempts(TokenSpan tokens, bool isBeforeStreet, const Street& street) {
    const size_t digits = afterNumberWords(tokens, first);
    // Before the street, the flat comes first: "3/12 Smith St".
    const bool hasSecond = end > digits + 1 && tokens[digits + 1].isNumber() && tokens[digits + 1].gap != Gap::Space;
    const bool isRange =
        hasSecond && tokens[digits + 1].gap == Gap::Dash && isNumberRange(tokens[digits], tokens[digits + 1]);
    if (isBeforeStreet && hasSecond && !isRange) {
        const Gap gap = tokens[digits + 1].gap;
        attempts.push_back({numberKey(tokens.subspan(digits + 1, end - digits - 1)),
                            gap == Gap::Slash && !street.hasNumbersWith(gap)});
        attempts.push_back({numberKey(tokens.subspan(digits, 1)), false});
        return;
    }
    for (size_t cut = end - 1; cut > digits; --cut) {
        const Token& next = tokens[cut];
        std::string key = numberKey(tokens.subspan(first, cut - first));
        // "12/3" is a flat in house 12, unless houses are numbered so in that street.
        const bool isFlat = next.isNumber() && (next.gap == Gap::Slash || next.gap == Gap::Dash) &&
                            !street.hasNumbersWith(next.gap) && !street.isPlace() &&
                            !attempts.front().key.contains(',');
        // So is "5 B 12", by its staircase.
        const bool isStaircase = cut + 1 == end && next.text.size() == 1 && next.isLetter() && next.gap == Gap::Space &&
                                 !isBeforeStreet && end < tokens.size() && tokens[end].gap == Gap::Space &&
                                 tokens[end].isNumber() && tokens[end].text.size() <= 3 &&
                                 !startsSplitPostcode(tokens, end) && !street.hasLettersAfter(key);
        attempts.push_back({std::move(key), isFlat || isStaircase});
    }
}

} // namespace routewright::addresses
