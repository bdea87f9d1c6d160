#pragma once

#include "addresses/tokens.h"

namespace routewright::addresses {

/// In metres. Two points with one address are one site within this, and rivals beyond.
inline constexpr double sameSite = 300;

/// How a house answers to a number. Of several houses that do, the one of the first rank is meant.
enum class NumberRank : std::uint8_t {
    Whole,
    Included,     ///< As 14 is in "12-14", and a Czech street number in "123/14".
    Conscription, ///< The 123 of that.
    Interpolated,
    Guessed ///< Never certain.
};

struct RankedNumber {
    std::string key;
    NumberRank rank = NumberRank::Whole;
};

/// Equal for "12к2" and "д. 12, корп. 2", or for "12A" and "12 a".
[[nodiscard]] std::string numberKey(TokenSpan tokens);

/// What a house with that `addr:housenumber` answers to, the whole first. A dash after a block's number is no range.
[[nodiscard]] std::vector<RankedNumber> keysOfHouse(TokenSpan number, bool isInBlock);

/// Past any words such as "No." that announce a number.
[[nodiscard]] size_t afterNumberWords(TokenSpan tokens, size_t first);

/// The end of the house number that begins there, with its letter, building or second part. `first` if none does.
[[nodiscard]] size_t endOfNumber(TokenSpan tokens, size_t first);

/// Whether two numbers with a dash between them can be the ends of one building.
[[nodiscard]] bool isNumberRange(const Token& first, const Token& last);

/// Which tokens tell of a flat, a suite or a floor.
[[nodiscard]] std::vector<bool> unitsIn(TokenSpan tokens);

} // namespace routewright::addresses
