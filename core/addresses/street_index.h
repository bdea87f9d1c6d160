#pragma once

#include "addresses/parsed_name.h"
#include "addresses/speller.h"
#include "addresses/street.h"

#include <unordered_map>

namespace routewright::addresses {

/// An extract's streets by what they may be called. The map must outlive it.
class StreetIndex {
public:
    struct Match {
        const Street* street = nullptr;
        const ParsedName* name = nullptr; ///< The one of its names that fits.
        Likeness likeness;
        int slips = 0;
    };

    explicit StreetIndex(const AddressMap& map);

    /// Each street once.
    [[nodiscard]] std::vector<Match> streetsNamed(const ParsedName& written) const;
    /// Those that it names but for a slip or two.
    [[nodiscard]] std::vector<Match> streetsMisspelt(const ParsedName& written) const;

private:
    struct Name {
        ParsedName parsed;
        int street = 0;
        Fit bestFit = Fit::Same; ///< Less for another name than the street's own.
    };

    void addName(TokenSpan tokens, int street, Fit bestFit);
    void addNamesOf(const std::string& name, int street);

    std::vector<Street> streets_;
    std::vector<Name> names_;
    std::unordered_multimap<std::string, int> byKey_; ///< Names, by their stems and as spelt.
    Speller byLetters_;
    Speller asSpelt_;
};

} // namespace routewright::addresses
