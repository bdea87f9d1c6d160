#pragma once

#include "addresses/street.h"
#include "addresses/town_index.h"

namespace routewright::addresses {

/// An address's house number, once it is known which of its tokens name the street.
struct WrittenNumber {
    /// What to look for on the street.
    struct Attempt {
        std::string key;
        bool isSure = true; ///< False once something is dropped that may tell two houses apart.
    };

    size_t first = 0;
    size_t end = 0;
    std::vector<Attempt> attempts; ///< The whole first. None if the address has no number.
    bool isContested =
        false; ///< It could as well be the postcode, or the number on the street's other side the house's.

    WrittenNumber(TokenSpan tokens, size_t streetFirst, size_t streetEnd, const std::vector<bool>& isUnit,
                  const Street& street, const TownIndex& towns);

private:
    bool findUnusual(TokenSpan tokens, size_t streetFirst, size_t streetEnd, const Street& street);
    void addShorterAttempts(TokenSpan tokens, bool isBeforeStreet, const Street& street);
};

} // namespace routewright::addresses
