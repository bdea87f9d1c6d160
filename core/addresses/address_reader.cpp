#include "addresses/address_tags.h"
#include "domain/word_lists.h"
#include "roads/osm_pass.h"
#include "travel/longitudes.h"

#include <osmium/handler.hpp>
#include <osmium/visitor.hpp>

#include <charconv>
#include <cmath>
#include <ranges>

namespace routewright::addresses {
namespace {

using OsmId = std::int64_t;
using OsmIds = std::vector<OsmId>;

int wholeNumberIn(std::string_view text) {
    int value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
}

/// Of an `addr:interpolation`, and -1 if it is none.
int interpolationStep(std::string_view kind) {
    if (isAmong(kind, "odd even all")) {
        return kind == "all" ? 1 : 2;
    }
    const int step = wholeNumberIn(kind);
    return step > 0 || kind == "alphabetic" ? step : -1;
}

std::optional<AddressMap::Size> settlementSize(std::string_view place) {
    constexpr std::array kinds{"city", "town", "village", "borough suburb quarter neighbourhood hamlet"};
    const auto* found = std::ranges::find_if(kinds, [&](const char* kind) { return isAmong(place, kind); });
    return found == kinds.end() ? std::nullopt : std::optional(static_cast<AddressMap::Size>(found - kinds.begin()));
}

/// Some corners tell an area's middle well enough, and spare keeping all its nodes.
OsmIds cornersOf(const OsmIds& ring) {
    const size_t count = ring.size() - (ring.size() > 1 && ring.front() == ring.back() ? 1 : 0);
    const size_t wanted = std::min(count, 16UZ);
    OsmIds corners;
    for (size_t corner = 0; corner < wanted; ++corner) {
        corners.push_back(ring[corner * count / wanted]);
    }
    return corners;
}

/// Reads relations, ways and nodes in that order, so that of each only what the earlier ones refer to is kept.
class AddressReader : public osmium::handler::Handler {
public:
    AddressMap read(const std::filesystem::path& file) && {
        pass(file, osmium::osm_entity_bits::relation, 0, 0.2);
        pass(file, osmium::osm_entity_bits::way, 0.2, 0.6);
        listNodes();
        pass(file, osmium::osm_entity_bits::node, 0.6, 1);
        resolve();
        return std::move(map_);
    }

    void relation(const osmium::Relation& relation) {
        const osmium::TagList& tags = relation.tags();
        const std::string_view type = tags.get_value_by_key("type", "");
        if (isAmong(type, "associatedStreet street")) {
            associate(relation);
        } else if (tags.has_tag("boundary", "administrative") && tags.has_key("name")) {
            const int level = wholeNumberIn(tags.get_value_by_key("admin_level", ""));
            map_.boundaries.push_back({AddressTags::namesIn(tags), level});
            // No address is told from another by its country's outline.
            boundaryWays_.push_back(level > 3 ? waysOf(relation, "outer inner") : OsmIds());
        } else if (isAmong(type, "multipolygon building")) {
            // The relation that gives it a street may come later in the file.
            const bool awaitsStreet =
                tags.has_key("addr:housenumber") && !tags.has_key("addr:street") && !tags.has_key("addr:place");
            const int street = awaitsStreet ? unnamedStreet() : -1;
            if (std::vector<AddressMap::House> houses = tags_.housesIn(tags, street); !houses.empty()) {
                complexes_.push_back({relation.id(), std::move(houses), waysOf(relation, "outer outline"), street});
            }
        }
    }

    void way(const osmium::Way& way) {
        const osmium::TagList& tags = way.tags();
        OsmIds nodes;
        std::ranges::transform(way.nodes(), std::back_inserter(nodes), &osmium::NodeRef::ref);
        if (nodes.empty() || !way.visible()) {
            return;
        }
        if (const auto member = memberWays_.find(way.id()); member != memberWays_.end()) {
            member->second = nodes;
        }
        if (tags.has_key("highway") && tags.has_key("name") && !isAmong(tags["highway"], "platform proposed")) {
            roads_.push_back({tags_.roadIn(tags), {nodes[nodes.size() / 2], nodes.front(), nodes.back()}});
            if (const auto named = streetsToName_.find(way.id()); named != streetsToName_.end()) {
                map_.streetNames[named->second] = tags["name"];
            }
        }
        const int street = associatedStreet(osmium::item_type::way, way.id());
        const int step = interpolationStep(tags.get_value_by_key("addr:interpolation", ""));
        if (step >= 0 && !tags.has_key("addr:housenumber")) {
            addSeries(tags, {std::move(nodes), step}, street);
        } else if (std::vector<AddressMap::House> houses = tags_.housesIn(tags, street); !houses.empty()) {
            buildings_.emplace_back(std::move(houses), cornersOf(nodes));
        }
    }

    void node(const osmium::Node& node) {
        if (!node.location().valid()) {
            return;
        }
        const Position position{node.location().lon(), node.location().lat()};
        if (const auto id = std::ranges::lower_bound(ids_, node.id()); id != ids_.end() && *id == node.id()) {
            positions_[id - ids_.begin()] = position;
        }
        const osmium::TagList& tags = node.tags();
        if (tags.empty()) {
            return;
        }
        std::vector<AddressMap::House> houses =
            tags_.housesIn(tags, associatedStreet(osmium::item_type::node, node.id()));
        if (const auto end = seriesHouses_.find(node.id()); end != seriesHouses_.end() && !houses.empty()) {
            end->second = static_cast<int>(map_.houses.size());
        }
        place(std::move(houses), position);
        if (const auto size = settlementSize(tags.get_value_by_key("place", "")); size && tags.has_key("name")) {
            map_.settlements.push_back({position, AddressTags::namesIn(tags), *size});
        }
    }

private:
    /// A building that is a relation.
    struct Complex {
        OsmId id = 0;
        std::vector<AddressMap::House> houses;
        OsmIds ways;
        int unnamedStreet = -1;
    };
    /// An interpolation way.
    struct Series {
        OsmIds nodes;
        int step = 1;
        NumberRank rank = NumberRank::Interpolated;
    };

    void pass(const std::filesystem::path& file, osmium::osm_entity_bits::type wanted, double from, double to) {
        roads::passOver(file, wanted, {"Reading the addresses", from, to},
                        [this](const osmium::memory::Buffer& buffer) { osmium::apply(buffer, *this); });
    }

    int unnamedStreet() {
        map_.streetNames.emplace_back();
        return static_cast<int>(map_.streetNames.size()) - 1;
    }

    void associate(const osmium::Relation& relation) {
        const char* name = relation.tags().get_value_by_key("name", relation.tags()["addr:street"]);
        const int street = name != nullptr ? tags_.streetNamed(name) : unnamedStreet();
        for (const osmium::RelationMember& member : relation.members()) {
            if (std::string_view(member.role()) != "street") {
                associated_.emplace(std::pair(member.type(), member.ref()), street);
            } else if (name == nullptr) {
                streetsToName_.emplace(member.ref(), street);
            }
        }
    }

    [[nodiscard]] int associatedStreet(osmium::item_type type, OsmId id) const {
        const auto found = associated_.find({type, id});
        return found == associated_.end() ? -1 : found->second;
    }

    /// Those with one of the roles or with none. Their nodes will be kept.
    OsmIds waysOf(const osmium::Relation& relation, std::string_view roles) {
        OsmIds ways;
        for (const osmium::RelationMember& member : relation.members()) {
            if (member.type() == osmium::item_type::way && (*member.role() == 0 || isAmong(member.role(), roles))) {
                ways.push_back(member.ref());
                memberWays_.try_emplace(member.ref());
            }
        }
        return ways;
    }

    void addSeries(const osmium::TagList& tags, Series series, int street) {
        street = tags.has_key("addr:street") ? tags_.streetNamed(tags["addr:street"]) : street;
        // Such a range lists every number that a block could have, and tells no more than the block.
        series.rank = tags.has_tag("addr:inclusion", "potential") ? NumberRank::Guessed : series.rank;
        for (const OsmId node : series.nodes) {
            seriesHouses_.emplace(node, -1);
            if (street >= 0) {
                associated_.emplace(std::pair(osmium::item_type::node, node), street);
            }
        }
        series_.push_back(std::move(series));
    }

    void listNodes() {
        const auto want = [&](const auto& nodes) { ids_.insert(ids_.end(), nodes.begin(), nodes.end()); };
        std::ranges::for_each(memberWays_ | std::views::values, want);
        std::ranges::for_each(buildings_ | std::views::values, want);
        std::ranges::for_each(roads_ | std::views::values, want);
        std::ranges::for_each(series_, want, &Series::nodes);
        std::ranges::sort(ids_);
        ids_.erase(std::ranges::unique(ids_).begin(), ids_.end());
        positions_.resize(ids_.size(), {std::nan(""), 0});
    }

    /// Without the nodes that the extract lacks.
    [[nodiscard]] std::vector<Position> lineOf(std::span<const OsmId> nodes) const {
        std::vector<Position> line;
        for (const OsmId node : nodes) {
            if (const Position position = positions_[std::ranges::lower_bound(ids_, node) - ids_.begin()];
                !std::isnan(position.x)) {
                line.push_back(position);
            }
        }
        return line;
    }

    void place(std::vector<AddressMap::House> houses, Position position) {
        for (AddressMap::House& house : houses) {
            house.position = position;
            map_.houses.push_back(std::move(house));
        }
    }

    void placeAmid(std::vector<AddressMap::House> houses, const OsmIds& corners) {
        const std::vector<Position> line = lineOf(corners);
        if (line.empty()) {
            return;
        }
        Position middle = line.front();
        for (size_t count = 2; count <= line.size(); ++count) {
            middle = between(middle, line[count - 1], 1 / static_cast<double>(count));
        }
        place(std::move(houses), middle);
    }

    void resolve() {
        std::ranges::for_each(series_, [&](const Series& series) { interpolate(series); });
        for (auto& [houses, corners] : buildings_) {
            placeAmid(std::move(houses), corners);
        }
        for (Complex& complex : complexes_) {
            if (const int street = associatedStreet(osmium::item_type::relation, complex.id);
                street >= 0 && complex.unnamedStreet >= 0) {
                map_.streetNames[complex.unnamedStreet] = map_.streetNames[street];
            }
            OsmIds corners;
            for (const OsmId way : complex.ways) {
                std::ranges::copy(cornersOf(memberWays_.at(way)), std::back_inserter(corners));
            }
            placeAmid(std::move(complex.houses), corners);
        }
        for (const auto& [street, nodes] : roads_) {
            if (const std::vector<Position> line = lineOf(nodes); !line.empty()) {
                map_.roads.push_back({line.front(), street});
            }
        }
        for (size_t index = 0; index < boundaryWays_.size(); ++index) {
            map_.boundaries[index].lines = wholeLinesOf(boundaryWays_[index]);
        }
    }

    [[nodiscard]] std::vector<std::vector<Position>> wholeLinesOf(const OsmIds& ways) const {
        std::vector<std::vector<Position>> lines;
        for (const OsmId way : ways) {
            const OsmIds& nodes = memberWays_.at(way);
            if (lines.emplace_back(lineOf(nodes)).size() < std::max(nodes.size(), 2UZ)) {
                return {};
            }
        }
        return lines;
    }

    /// Between each numbered node and the next.
    void interpolate(const Series& series) {
        std::optional<size_t> from;
        for (size_t at = 0; at < series.nodes.size(); ++at) {
            const int house = seriesHouses_.at(series.nodes[at]);
            if (house >= 0 && from) {
                AddressMap::House first = map_.houses[seriesHouses_.at(series.nodes[*from])];
                first.rank = series.rank;
                map_.interpolations.push_back({std::move(first), map_.houses[house].number, series.step,
                                               lineOf(std::span(series.nodes).subspan(*from, at - *from + 1))});
            }
            from = house >= 0 ? at : from;
        }
    }

    AddressMap map_;
    AddressTags tags_{map_};
    std::map<std::pair<osmium::item_type, OsmId>, int> associated_; ///< The street that a relation gives a house.
    std::unordered_map<OsmId, int> streetsToName_;                  ///< By the way whose name such a street takes.
    std::unordered_map<OsmId, OsmIds> memberWays_;
    std::unordered_map<OsmId, int> seriesHouses_; ///< By node: an index into the map's houses, or -1.
    std::vector<OsmIds> boundaryWays_;
    std::vector<Complex> complexes_;
    std::vector<Series> series_;
    std::vector<std::pair<std::vector<AddressMap::House>, OsmIds>> buildings_;
    std::vector<std::pair<int, std::array<OsmId, 3>>> roads_; ///< A way's street, its middle node and its ends.
    OsmIds ids_;                                              ///< Of the nodes that are kept, sorted.
    std::vector<Position> positions_;
};

} // namespace

AddressMap readAddresses(const std::filesystem::path& file) {
    return AddressReader().read(file);
}

} // namespace routewright::addresses
