#pragma once

#include "addresses/address_map.h"

#include <osmium/osm/tag.hpp>

#include <map>
#include <set>
#include <unordered_map>

namespace routewright::addresses {

/// Reads OpenStreetMap's tags into a map's names and areas, each of which is stored once.
class AddressTags {
public:
    explicit AddressTags(AddressMap& map);

    /// Without their positions. `street` is for a house whose tags name none, and may be -1.
    [[nodiscard]] std::vector<AddressMap::House> housesIn(const osmium::TagList& tags, int street);

    /// A named road's street, whose other names are noted.
    [[nodiscard]] int roadIn(const osmium::TagList& tags);

    [[nodiscard]] int streetNamed(const std::string& name);

    /// `name` and then the others, in any language. None without a `name`.
    [[nodiscard]] static std::vector<std::string> namesIn(const osmium::TagList& tags);

private:
    [[nodiscard]] int areaIn(const osmium::TagList& tags, bool hasStreet);
    void addOtherName(int street, std::string_view names, bool isFormer);
    void addStreetHouses(const osmium::TagList& tags, AddressMap::House house, std::vector<AddressMap::House>& houses);

    AddressMap* map_;
    std::unordered_map<std::string, int> streets_;
    std::map<AddressMap::Area, int> areas_;
    std::set<AddressMap::OtherName> otherNames_;
};

} // namespace routewright::addresses
