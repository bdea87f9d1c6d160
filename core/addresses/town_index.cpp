#include "addresses/town_index.h"

#include "io/text/strings.h"
#include "travel/travel.h"

#include <algorithm>
#include <cmath>
#include <ranges>

namespace routewright::addresses {
namespace {

// In metres, by AddressMap::Size.
constexpr std::array reaches{15'000.0, 5000.0, 3000.0, 2000.0};
constexpr double namesakeMetres = 20'000;
constexpr double metresPerDegree = 111'000;

// Values of admin_level. Above the municipality, only a city such as Berlin or Moscow is a town.
constexpr int municipalLevel = 7;
constexpr int suburbLevel = 9;

std::pair<long, long> postcodeCellOf(Position position) {
    return {std::lround(position.x / 0.008), std::lround(position.y / 0.005)};
}

/// Without the four further digits of a ZIP code.
std::string postcodeKey(std::string_view postcode) {
    const Tokens tokens = tokensOf(postcode);
    const bool isLongZip = tokens.size() == 2 && tokens[0].text.size() == 5 && tokens[1].text.size() == 4;
    const bool hasCountry = tokens.size() == 2 && !tokens[0].isNumber() && tokens[1].gap == Gap::Dash;
    return isLongZip || hasCountry ? tokens[hasCountry ? 1 : 0].text : placeKey(tokens);
}

AddressMap::Area withKeys(AddressMap::Area area) {
    area.postcode = postcodeKey(area.postcode);
    area.city = placeKey(area.city);
    for (std::vector<std::string>* names : {&area.parts, &area.regions}) {
        std::ranges::transform(*names, names->begin(), [](const std::string& name) { return placeKey(name); });
    }
    return area;
}

std::set<std::string> keysOfNames(const std::vector<std::string>& names) {
    std::set<std::string> keys;
    for (const std::string& name : names) {
        keys.insert({placeKey(name), placeKey(withUmlautsSpelt(name))});
    }
    std::erase_if(keys, [](const std::string& key) { return key.empty() || isAllDigits(key); });
    return keys;
}

} // namespace

Outline::Outline(const std::vector<std::vector<Position>>& lines) {
    size_t points = 0;
    for (const Position point : lines | std::views::join) {
        south_ = std::min(south_, point.y);
        north_ = std::max(north_, point.y);
        ++points;
    }
    bands_.resize((points / 16) + 1);
    for (const std::vector<Position>& line : lines) {
        for (size_t at = 1; at < line.size(); ++at) {
            const size_t last = bandOf(std::max(line[at - 1].y, line[at].y));
            for (size_t band = bandOf(std::min(line[at - 1].y, line[at].y)); band <= last; ++band) {
                bands_[band].emplace_back(line[at - 1], line[at]);
            }
        }
    }
}

size_t Outline::bandOf(double latitude) const {
    return static_cast<size_t>((latitude - south_) / (north_ - south_ + 1e-9) * static_cast<double>(bands_.size()));
}

bool Outline::contains(Position position) const {
    if (position.y < south_ || position.y > north_) {
        return false;
    }
    const auto crossesEastOf = [&](const std::pair<Position, Position>& edge) {
        const auto& [a, b] = edge;
        return (a.y > position.y) != (b.y > position.y) &&
               std::lerp(a.x, b.x, (position.y - a.y) / (b.y - a.y)) > position.x;
    };
    return std::ranges::count_if(bands_[bandOf(position.y)], crossesEastOf) % 2 == 1;
}

TownIndex::TownIndex(const AddressMap& map) {
    for (const AddressMap::Settlement& settlement : map.settlements) {
        if (settlement.names.empty()) {
            continue;
        }
        const bool isPart = settlement.size == AddressMap::Size::Part;
        addTown({{settlement.position, Certainty::Town, settlement.names.front()},
                 reaches.at(static_cast<size_t>(settlement.size)),
                 isPart},
                settlement.names);
        if (!isPart) {
            byLatitude_.push_back(&towns_.back());
        }
    }
    std::ranges::stable_sort(byLatitude_, {}, [](const Town* town) { return town->centre.position.y; });
    std::ranges::transform(map.areas, std::back_inserter(areas_), withKeys);
    addTownsOfHouses(map);
    addBoundaries(map);
    for (auto& [key, place] : places_) {
        std::ranges::stable_sort(place.towns, std::greater(), &Town::reach);
        placeKeys_.push_back(key);
    }
    std::ranges::sort(placeKeys_);
    for (size_t id = 0; id < placeKeys_.size(); ++id) {
        speller_.add(placeKeys_[id], static_cast<int>(id), letterCount(placeKeys_[id]) < 5 ? 0 : 1);
    }
}

void TownIndex::addTown(Town town, const std::vector<std::string>& names) {
    // A metropolis reaches further than its tag says.
    const std::string ownKey = placeKey(town.centre.label);
    const std::span<const Town* const> namesakes = townsNamed(ownKey);
    for (const Town* known : namesakes) {
        if (!town.isPartOfOne && metresBetween(known->centre.position, town.centre.position) < known->reach) {
            town.reach = std::max(town.reach, known->reach);
        }
    }
    towns_.push_back(std::move(town));
    for (const std::string& key : keysOfNames(names)) {
        places_[key].towns.push_back(&towns_.back());
    }
}

/// The extract may name a town whose centre it does not hold.
void TownIndex::addUnmappedTown(const std::string& name, Position position, bool isPartOfOne) {
    const std::string key = placeKey(name);
    const auto isNear = [&](const Town* town) {
        return metresBetween(town->centre.position, position) < namesakeMetres + town->reach;
    };
    if (const Place* place = placeNamed(key); place != nullptr && std::ranges::any_of(place->towns, isNear)) {
        return;
    }
    const std::span<const Town* const> namesakes = townsNamed(key);
    if (const auto known = std::ranges::find_if(namesakes, isNear); known != namesakes.end()) {
        addTown(**known, {name});
    } else {
        addTown({{position, Certainty::Town, name}, reaches.back(), isPartOfOne}, {name});
    }
}

void TownIndex::addTownsOfHouses(const AddressMap& map) {
    std::set<std::pair<int, int>> seen;
    for (const AddressMap::House& house : map.houses) {
        const AddressMap::Area& keys = areas_[house.area];
        if (!keys.postcode.empty()) {
            postcodeCells_[keys.postcode].insert(postcodeCellOf(house.position));
        }
        if (!seen.emplace(house.area, house.isInPlace ? house.street : -1).second) {
            continue;
        }
        regions_.insert(keys.regions.begin(), keys.regions.end());
        const AddressMap::Area& area = map.areas[house.area];
        if (!area.city.empty()) {
            addUnmappedTown(area.city, house.position, false);
        }
        for (const std::string& part : area.parts) {
            addUnmappedTown(part, house.position, true);
        }
        if (house.isInPlace) {
            addUnmappedTown(map.streetNames[house.street], house.position, true);
        }
    }
}

void TownIndex::addBoundaries(const AddressMap& map) {
    // Of New York the state and New York the city, an address means the smaller.
    std::unordered_map<std::string, int> deepest;
    for (const AddressMap::Boundary& boundary : map.boundaries) {
        for (const std::string& key : keysOfNames(boundary.names)) {
            regions_.insert(key);
            deepest[key] = std::max(deepest[key], std::min(boundary.level, municipalLevel));
        }
    }
    for (const AddressMap::Boundary& boundary : map.boundaries) {
        if (boundary.lines.empty() || boundary.names.empty()) {
            continue;
        }
        const std::string key = placeKey(boundary.names.front());
        if (boundary.level < municipalLevel && (boundary.level < deepest[key] || placeNamed(key) == nullptr)) {
            continue;
        }
        const Outline& outline = outlines_.emplace_back(boundary.lines);
        for (const std::string& other : keysOfNames(boundary.names)) {
            places_[other].outlines.push_back(&outline);
        }
    }
}

const TownIndex::Place* TownIndex::placeNamed(const std::string& key) const {
    const auto found = places_.find(key);
    return found == places_.end() ? nullptr : &found->second;
}

std::string TownIndex::placeMisspelt(const std::string& key) const {
    const std::vector<Speller::Suggestion> near = speller_.near(key);
    return near.empty() ? "" : placeKeys_[near.front().id];
}

bool TownIndex::hasPostcodeNear(const std::string& key, Position position) const {
    const auto cells = postcodeCells_.find(key);
    const auto [column, row] = postcodeCellOf(position);
    return cells != postcodeCells_.end() &&
           std::ranges::any_of(std::array{column - 1, column, column + 1}, [&](long x) {
               return cells->second.lower_bound({x, row - 1}) != cells->second.upper_bound({x, row + 1});
           });
}

bool TownIndex::liesIn(const Town& town, Position position) const {
    const double metres = metresBetween(town.centre.position, position);
    if (metres > town.reach || town.isPartOfOne) {
        return metres <= town.reach;
    }
    // Another town has the better claim if it is clearly nearer, measured in its own reach.
    const double degrees = metres / metresPerDegree;
    auto other = std::ranges::lower_bound(byLatitude_, position.y - degrees, {},
                                          [](const Town* one) { return one->centre.position.y; });
    for (; other != byLatitude_.end() && (*other)->centre.position.y < position.y + degrees; ++other) {
        const Town& rival = **other;
        const double handicap = 1.2 * std::max(1.0, town.reach / rival.reach);
        const bool isItself = rival.reach >= reaches[1] && !town.country.empty() &&
                              metresBetween(rival.centre.position, town.centre.position) < town.reach / 4;
        if (!isItself && handicap * metresBetween(rival.centre.position, position) < metres) {
            return false;
        }
    }
    return true;
}

} // namespace routewright::addresses
