#pragma once

#include "addresses/address_map.h"
#include "addresses/speller.h"
#include "addresses/towns.h"

#include <deque>
#include <set>
#include <unordered_map>
#include <unordered_set>

namespace routewright::addresses {

/// The inside of closed lines, which may come in any order and direction.
class Outline {
public:
    explicit Outline(const std::vector<std::vector<Position>>& lines);

    [[nodiscard]] bool contains(Position position) const;

private:
    [[nodiscard]] size_t bandOf(double latitude) const;

    double south_ = 90;
    double north_ = -90;
    std::vector<std::vector<std::pair<Position, Position>>>
        bands_; ///< The edges that reach into each strip of latitude.
};

/// An extract's towns, boundaries and postcodes, by their keys.
class TownIndex {
public:
    /// Whatever the extract has under one name.
    struct Place {
        std::vector<const Town*> towns;
        std::vector<const Outline*> outlines;
    };

    explicit TownIndex(const AddressMap& map);

    /// Null if no town, suburb or house's town has that key.
    [[nodiscard]] const Place* placeNamed(const std::string& key) const;
    /// The key of one that is a slip away, or nothing.
    [[nodiscard]] std::string placeMisspelt(const std::string& key) const;
    [[nodiscard]] bool isRegion(const std::string& key) const { return regions_.contains(key); }

    /// With keys in place of its names.
    [[nodiscard]] const AddressMap::Area& area(int index) const { return areas_[index]; }

    [[nodiscard]] bool isPostcode(const std::string& key) const { return postcodeCells_.contains(key); }
    /// Whether a house within a kilometre or so has it.
    [[nodiscard]] bool hasPostcodeNear(const std::string& key, Position position) const;

    /// Whether the position lies in the town, as far as the centres of the towns around it tell.
    [[nodiscard]] bool liesIn(const Town& town, Position position) const;

private:
    void addTown(Town town, const std::vector<std::string>& names);
    void addBoundaries(const AddressMap& map);
    void addTownsOfHouses(const AddressMap& map);
    void addUnmappedTown(const std::string& name, Position position, bool isPartOfOne);

    std::deque<Town> towns_;
    std::vector<const Town*> byLatitude_; ///< The mapped towns that are no part of another.
    std::deque<Outline> outlines_;
    std::unordered_map<std::string, Place> places_;
    std::vector<std::string> placeKeys_; ///< By the speller's ids.
    Speller speller_;
    std::unordered_set<std::string> regions_;
    std::vector<AddressMap::Area> areas_;
    std::unordered_map<std::string, std::set<std::pair<long, long>>> postcodeCells_;
};

} // namespace routewright::addresses
