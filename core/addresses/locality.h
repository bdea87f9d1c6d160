#pragma once

#include "addresses/street.h"
#include "addresses/town_index.h"

namespace routewright::addresses {

/// How well a house's whereabouts agree with what an address says.
struct Agreement {
    bool isPossible = false;  ///< Not far from the town, or in the postcode.
    bool isConfirmed = false; ///< By the town or the postcode, or because the address gives neither.
    bool isInTown = false;
    bool isDisputed = false; ///< By another postcode, or a slip in the town's name.
    int support = 0;         ///< Higher for each town, suburb or postcode that agrees.
    double metres = 0;       ///< From the town, and 0 within it.

    /// The better comes first.
    [[nodiscard]] auto order() const { return std::tuple(!isConfirmed, -support, metres); }
};

/// What an address says beside its street and number.
class Locality {
public:
    /// The tokens that are `isTaken` are the street's, the number's or a flat's. Of several towns with one name, one in
    /// the `region` or else near `home` is preferred.
    Locality(const TownIndex& index, TokenSpan tokens, const std::vector<bool>& isTaken, std::string_view region,
             std::optional<Position> home);

    [[nodiscard]] Agreement agreementWith(const Street::Site& site) const;

    /// The likeliest that it names, or null.
    [[nodiscard]] const Town* town() const { return towns_.empty() ? nullptr : towns_.front(); }
    /// Whether the token is known for part of a town's or region's name, of a postcode or of a flat.
    [[nodiscard]] bool explains(size_t token) const { return isExplained_[token]; }
    /// Whether a number is left that could be a house's.
    [[nodiscard]] bool hasStrayNumber() const { return hasStrayNumber_; }

private:
    /// Neighbouring tokens.
    struct Run {
        size_t first = 0;
        size_t end = 0;
        std::string key;
        bool isPhrase = true; ///< Without a comma.
        bool isWord = true;   ///< It neither begins within a word, nor with a lone letter.
    };
    struct NamedPlace {
        std::string key;
        std::span<const Town* const> towns;
        std::span<const Outline* const> outlines;
        bool isOwn = true; ///< False for a built-in town.
    };

    [[nodiscard]] static std::vector<Run> runsIn(TokenSpan tokens, const std::vector<bool>& isTaken);
    void explain(const Run& run);
    void readPostcodes(TokenSpan tokens, const std::vector<Run>& runs);
    [[nodiscard]] std::vector<Run> namesAmong(const std::vector<Run>& runs) const;
    [[nodiscard]] std::vector<std::string> regionsAfter(const Run& town, const std::vector<Run>& runs) const;
    void readTowns(TokenSpan tokens, const std::vector<Run>& runs, std::string_view region,
                   std::optional<Position> home);
    void readRegions(TokenSpan tokens, const std::vector<bool>& isTaken, const std::vector<Run>& runs);
    void readMisspeltTown(const std::vector<Run>& runs);
    void readLeftovers(TokenSpan tokens, const std::vector<bool>& isTaken);
    [[nodiscard]] bool holds(const NamedPlace& place, const Street::Site& site) const;

    const TownIndex* index_;
    std::vector<const Town*> towns_; ///< Those of the one name that is likeliest to be the town, the likeliest first.
    std::vector<NamedPlace> places_; ///< That name, and the extract's other places that it names.
    std::vector<std::string> postcodes_;
    std::vector<bool> isExplained_;
    bool isBackedUp_ = false; ///< The town is the extract's own, or lies in the region that is named.
    bool isMisspelt_ = false;
    bool isSilent_ = false; ///< It says nothing that could be a town or a postcode.
    bool hasStrayNumber_ = false;
};

} // namespace routewright::addresses
