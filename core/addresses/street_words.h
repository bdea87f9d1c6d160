#pragma once

#include <cstdint>
#include <span>
#include <string>

/// The words that many streets' names share, and that people shorten, move or leave out.
namespace routewright::addresses {

enum class WordKind : std::uint8_t {
    PlainType, ///< "Street" in a language whose maps and people often leave it out.
    Type,
    Direction,
    Title, ///< Such as "Saint" or "Большая": without it the name is another street's.
    Filler
};

struct Meaning {
    std::string word; ///< In full.
    WordKind kind = WordKind::Type;

    [[nodiscard]] bool isType() const { return kind <= WordKind::Type; }
};

/// What a token's text may stand for, the usual meaning first. Empty for any other word.
[[nodiscard]] std::span<const Meaning* const> meaningsOf(const std::string& word);

/// 5 for "fifth", and 0 for a word that is no ordinal.
[[nodiscard]] int ordinalSpelt(const std::string& word);

} // namespace routewright::addresses
