#pragma once

#include "domain/scenario.h"
#include "travel/longitudes.h"

#include <cstdint>
#include <filesystem>
#include <map>
#include <span>

namespace routewright::roads {

struct Tags {
    std::map<std::string, std::string, std::less<>> values;

    /// Empty if there is none.
    [[nodiscard]] std::string_view operator[](std::string_view key) const {
        const auto found = values.find(key);
        return found == values.end() ? std::string_view() : found->second;
    }
    friend bool operator<(const Tags& a, const Tags& b) { return a.values < b.values; }
};

/// What routing, addresses and the base map need of an OpenStreetMap file, for any vehicle.
struct Extract {
    /// A way that leaves the extract and comes back is several, with one id.
    struct Way {
        std::int64_t id = 0;
        std::vector<int> nodes;
        int tags = 0; ///< Index into `tagSets`.
        std::string name;
    };
    struct Restriction {
        Tags tags;
        std::vector<std::int64_t> from;
        std::vector<std::int64_t> viaWays;
        std::vector<std::int64_t> to;
        int viaNode = -1;
    };
    struct House {
        Position position;
        std::string street;
        std::string number;
        std::string postcode;
        std::string city;
    };
    struct Town {
        Position position;
        std::string name;
        bool isPartOfOne = false; ///< A suburb or a hamlet.
    };

    std::vector<Position> nodes;
    std::vector<Tags> tagSets;
    std::vector<Way> roads;
    std::vector<Way> shores;        ///< Coasts, and the outlines of waters.
    std::map<int, Tags> nodeLimits; ///< Barriers, and limits on access or size.
    std::vector<Restriction> restrictions;
    std::vector<House> houses;
    std::vector<Town> towns;
    Bounds bounds; ///< Of the roads.
};

/// From .osm.pbf, .osm or .osm.gz. Throws a Failure.
[[nodiscard]] Extract readExtract(const std::filesystem::path& file);

} // namespace routewright::roads
