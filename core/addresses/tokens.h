#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace routewright::addresses {

/// What stands between two tokens, from the closest tie to the loosest.
enum class Gap : std::uint8_t { None, Space, Dash, Slash, Comma };

/// A number, a word or an ideograph. "12a" is two tokens with no gap.
struct Token {
    std::string text;     ///< In lower case and without accents. Never empty.
    std::string accented; ///< In lower case.
    Gap gap = Gap::Comma; ///< Before it.
    char stop = 0;        ///< The full stop, colon or number sign after it, if any.

    [[nodiscard]] bool isNumber() const { return text.front() >= '0' && text.front() <= '9'; }
    /// One letter of the Latin, Greek or Cyrillic alphabet.
    [[nodiscard]] bool isLetter() const;
};

using Tokens = std::vector<Token>;
using TokenSpan = std::span<const Token>;

/// Only the first few dozen, since the work on an address grows with their square.
[[nodiscard]] Tokens tokensOf(std::string_view text);

/// Whether the token ends an ordinal, as in "5th" or "1-я". The "e" of "12e" may as well be a house's letter.
[[nodiscard]] bool endsOrdinal(TokenSpan tokens, size_t at, bool mayBeLetter = false);

/// What a town, a region or a postcode is compared by: its tokens run together, with "St" for "Saint" and so on.
[[nodiscard]] std::string placeKey(TokenSpan tokens);
[[nodiscard]] std::string placeKey(std::string_view name);

/// With "ae" for "ä" and so on, as typed on a keyboard without them.
[[nodiscard]] std::string withUmlautsSpelt(std::string_view name);

} // namespace routewright::addresses
