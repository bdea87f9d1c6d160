#pragma once

#include "addresses/street_words.h"
#include "addresses/tokens.h"

#include <optional>

namespace routewright::addresses {

/// No street's name has more.
inline constexpr size_t mostTokensInName = 14;

/// A street's name as its own words and its common ones. "N 5th Oak St" has the letters "oak" and the number 5.
struct ParsedName {
    struct CommonWord {
        std::span<const Meaning* const> meanings;
        bool isLeading = false;  ///< Before the type and the name's own words.
        bool isCompound = false; ///< As in "Hauptstraße".

        [[nodiscard]] const Meaning& usual() const { return *meanings.front(); }
    };

    std::string letters;
    std::string accented; ///< The same letters with their accents.
    std::string numbers;  ///< Each after a '#'.
    std::string spelt;    ///< All words in full, in their order and run together.
    std::string untyped;  ///< All words as written, but for the types and numbers.
    std::vector<CommonWord> commonWords;
    bool isOrdinal = false;
    bool startsWithNumber = false;
    bool hasComma = false;

    explicit ParsedName(TokenSpan tokens);

    /// Equal in any two names that may mean one street, slips aside.
    [[nodiscard]] std::string stem() const { return letters + numbers; }
    [[nodiscard]] bool hasType() const;
};

enum class Fit : std::uint8_t {
    Same,
    Loose, ///< Something is left out, so the street is meant only if no other fits as well.
    Doubtful
};

struct Likeness {
    Fit fit = Fit::Same;
    bool lacksType = false;
    bool lacksDirection = false;
};

/// By their numbers, or as North does South.
[[nodiscard]] bool contradictEachOther(const ParsedName& written, const ParsedName& mapped);

/// By all but their letters. None if those rule it out.
[[nodiscard]] std::optional<Likeness> likenessOfCommonWords(const ParsedName& written, const ParsedName& mapped);

/// None if they are different streets, or differ by a slip.
[[nodiscard]] std::optional<Likeness> likenessOf(const ParsedName& written, const ParsedName& mapped);

/// Its tokens, without the comma in "Oak St, NW".
[[nodiscard]] Tokens tokensOfAddress(std::string_view address);

/// False within "12a", "5th" or "N.W.", where no name begins or ends.
[[nodiscard]] bool isWordBoundary(TokenSpan tokens, size_t at);

/// Whether a word such as "NW" stands right before or after those tokens.
[[nodiscard]] bool hasDirectionBeside(TokenSpan tokens, size_t first, size_t end);

} // namespace routewright::addresses
