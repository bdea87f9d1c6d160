#pragma once

#include "addresses/locality.h"
#include "addresses/written_number.h"

namespace routewright::addresses {

/// Where an address lies, if its street is a given one.
class StreetSearch {
public:
    /// All must outlive it.
    StreetSearch(const AddressMap& map, const Street& street, const Locality& locality);

    /// False if all of the street is far from the address's town.
    [[nodiscard]] bool isPossible() const { return !sites_.empty(); }
    /// Whether some of it lies in that town.
    [[nodiscard]] bool isConfirmed() const { return sites_.front().agreement.isConfirmed; }

    struct Found {
        AddressMatch match;
        Agreement agreement;
    };

    /// Certain if the number and the whereabouts leave no doubt.
    [[nodiscard]] std::optional<Found> house(const WrittenNumber& number) const;
    /// The house with the nearest number, or else the road's middle, in the likeliest town.
    [[nodiscard]] Found somewhere(const WrittenNumber& number) const;

private:
    struct RatedSite {
        Position position;
        Agreement agreement;
    };

    [[nodiscard]] bool isLikelierElsewhere(const RatedSite& house) const;
    [[nodiscard]] AddressMatch matchAt(const Street::House& house, Certainty certainty) const;

    const AddressMap* map_;
    const Street* street_;
    const Locality* locality_;
    std::vector<RatedSite> sites_; ///< The possible ones, the likeliest first.
};

} // namespace routewright::addresses
