#pragma once

#include "addresses/match.h"
#include "addresses/words.h"
#include "roads/extract.h"

#include <memory>

namespace routewright::addresses {

/// Finds addresses with no network: by an extract's house numbers, streets and towns, and by the built-in towns.
class Gazetteer {
public:
    /// The extract may be null. Of several towns with one name, one near `home` is preferred.
    Gazetteer(std::shared_ptr<const roads::Extract> extract, std::optional<Position> home);

    /// The street, number, postcode and town may come in any usual order. A state or a country tells towns apart.
    [[nodiscard]] std::optional<AddressMatch> find(std::string_view address, std::string_view region = {}) const;

private:
    using House = roads::Extract::House;

    /// The run's key is then the street's own.
    [[nodiscard]] std::optional<Run> streetIn(const Words& words, bool allowsSlips) const;
    /// Those of the one name that is likeliest to be the town, the likeliest first.
    [[nodiscard]] std::vector<AddressMatch> townsIn(const Words& words, std::string_view region) const;
    [[nodiscard]] std::optional<AddressMatch> onStreet(const std::string& street, const AddressParts& parts,
                                                       std::string_view region) const;

    std::shared_ptr<const roads::Extract> extract_;
    std::optional<Position> home_;
    std::map<std::string, std::vector<House>> streets_; ///< The middle of each way is a house without a number.
    std::multimap<std::string, AddressMatch> towns_;
};

} // namespace routewright::addresses
