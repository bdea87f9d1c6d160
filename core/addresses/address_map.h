#pragma once

#include "addresses/house_numbers.h"
#include "domain/scenario.h"

#include <filesystem>

namespace routewright::addresses {

/// What an OpenStreetMap file says of addresses.
struct AddressMap {
    /// What a house's own tags say of where it is. Many houses share one.
    struct Area {
        std::string postcode;
        std::string city;
        std::vector<std::string> parts;   ///< Suburbs, hamlets and the like.
        std::vector<std::string> regions; ///< States and provinces.

        auto operator<=>(const Area&) const = default;
    };
    /// A house with several addresses is several.
    struct House {
        Position position;
        std::string number;
        int street = 0; ///< Index into `streetNames`.
        int area = 0;   ///< Index into `areas`.
        NumberRank rank = NumberRank::Whole;
        bool isInPlace = false; ///< Numbered within a village or a quarter, whose name stands for the street's.
    };
    /// The houses that are implied along a line between two mapped ones.
    struct Interpolation {
        House first;
        std::string lastNumber;
        int step = 1; ///< 0 for letters: 7a to 7f.
        std::vector<Position> line;
    };
    struct Road {
        Position middle;
        int street = 0;
    };
    struct OtherName {
        int street = 0;
        std::string name;
        bool isFormer = false;

        auto operator<=>(const OtherName&) const = default;
    };
    enum class Size : std::uint8_t { City, Town, Village, Part };
    struct Settlement {
        Position position;
        std::vector<std::string> names; ///< The usual one first.
        Size size = Size::Village;
    };
    struct Boundary {
        std::vector<std::string> names;
        int level = 0;                            ///< Its `admin_level`.
        std::vector<std::vector<Position>> lines; ///< None if the extract cuts it.
    };

    std::vector<std::string> streetNames; ///< One may be empty, or come twice.
    std::vector<Area> areas;              ///< The first says nothing.
    std::vector<House> houses;
    std::vector<Interpolation> interpolations;
    std::vector<Road> roads;
    std::vector<OtherName> otherNames;
    std::vector<Settlement> settlements;
    std::vector<Boundary> boundaries;
};

/// From .osm.pbf, .osm or .osm.gz. Throws a roads::Failure.
[[nodiscard]] AddressMap readAddresses(const std::filesystem::path& file);

} // namespace routewright::addresses
