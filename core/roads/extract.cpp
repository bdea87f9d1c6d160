#include "roads/extract.h"

#include "domain/word_lists.h"
#include "roads/osm_pass.h"

#include <osmium/handler.hpp>
#include <osmium/visitor.hpp>

namespace routewright::roads {
namespace {

Tags ruleTagsOf(const osmium::TagList& all) {
    Tags tags;
    for (const osmium::Tag& tag : all) {
        const std::string_view key = tag.key();
        if (isAmong(key.substr(0, key.find(':')),
                    "highway oneway junction maxspeed access vehicle motor_vehicle motorcar goods hgv bicycle cycleway "
                    "motorroad area maxweight maxweightrating maxheight barrier restriction except natural")) {
            tags.values.emplace(key, tag.value());
        }
    }
    return tags;
}

std::optional<Extract::House> houseOf(const osmium::TagList& tags) {
    const char* street = tags.get_value_by_key("addr:street", tags["addr:place"]);
    const char* number = tags["addr:housenumber"];
    if (street == nullptr || number == nullptr) {
        return std::nullopt;
    }
    return Extract::House{
        {}, street, number, tags.get_value_by_key("addr:postcode", ""), tags.get_value_by_key("addr:city", "")};
}

/// Reads the ways first, so that of the nodes only theirs need be kept.
class Collector : public osmium::handler::Handler {
public:
    Extract read(const std::filesystem::path& file) && {
        pass(file, osmium::osm_entity_bits::way | osmium::osm_entity_bits::relation, 0);
        ids_ = references_;
        std::ranges::sort(ids_);
        ids_.erase(std::ranges::unique(ids_).begin(), ids_.end());
        extract_.nodes.resize(ids_.size(), {std::nan(""), std::nan("")});
        pass(file, osmium::osm_entity_bits::node, 0.5);
        resolve();
        return std::move(extract_);
    }

    void way(const osmium::Way& way) {
        const osmium::WayNodeList& nodes = way.nodes();
        const bool isRoad = way.visible() && way.tags().has_key("highway");
        if (isRoad || isAmong(way.tags().get_value_by_key("natural", "-"), "water coastline")) {
            const auto [tags, isNew] = tagSets_.emplace(ruleTagsOf(way.tags()), static_cast<int>(tagSets_.size()));
            if (isNew) {
                extract_.tagSets.push_back(tags->first);
            }
            ways_.push_back({{way.id(), {}, tags->second, way.tags().get_value_by_key("name", "")},
                             references_.size(),
                             nodes.size(),
                             isRoad});
            std::ranges::transform(nodes, std::back_inserter(references_), &osmium::NodeRef::ref);
        }
        if (const std::optional<Extract::House> house = nodes.empty() ? std::nullopt : houseOf(way.tags())) {
            // Halfway between opposite corners is near enough to the middle.
            buildings_.emplace_back(*house, references_.size());
            references_.insert(references_.end(), {nodes.front().ref(), nodes[nodes.size() / 2].ref()});
        }
    }

    void relation(const osmium::Relation& relation) {
        if (!std::string_view(relation.tags().get_value_by_key("type", "")).starts_with("restriction")) {
            return;
        }
        Extract::Restriction& restriction = extract_.restrictions.emplace_back(ruleTagsOf(relation.tags()));
        std::int64_t& via = viaNodes_.emplace_back();
        for (const osmium::RelationMember& member : relation.members()) {
            const std::string_view role = member.role();
            if (member.type() == osmium::item_type::node && role == "via") {
                via = member.ref();
            } else if (member.type() == osmium::item_type::way && isAmong(role, "from via to")) {
                std::vector<std::int64_t>& ends = role == "from" ? restriction.from : restriction.to;
                (role == "via" ? restriction.viaWays : ends).push_back(member.ref());
            }
        }
    }

    void node(const osmium::Node& node) {
        if (!node.location().valid()) {
            return;
        }
        const Position position{node.location().lon(), node.location().lat()};
        const osmium::TagList& tags = node.tags();
        if (const int index = indexOf(node.id()); index >= 0) {
            extract_.nodes[index] = position;
            if (tags.has_key("barrier") || tags.has_key("maxheight") || tags.has_key("maxweight")) {
                extract_.nodeLimits.emplace(index, ruleTagsOf(tags));
            }
        }
        if (const std::optional<Extract::House> house = houseOf(tags)) {
            extract_.houses.emplace_back(*house).position = position;
        }
        if (tags.has_key("name") && isAmong(tags.get_value_by_key("place", "-"), "city town village hamlet suburb")) {
            extract_.towns.push_back({position, tags["name"], isAmong(tags["place"], "hamlet suburb")});
        }
    }

private:
    struct PendingWay {
        Extract::Way way;
        size_t first = 0;
        size_t count = 0;
        bool isRoad = false;
    };

    void pass(const std::filesystem::path& file, osmium::osm_entity_bits::type wanted, double done) {
        passOver(file, wanted, {"Reading the roads", done, done + 0.5},
                 [this](const osmium::memory::Buffer& buffer) { osmium::apply(buffer, *this); });
    }

    [[nodiscard]] int indexOf(std::int64_t id) const {
        const auto found = std::ranges::lower_bound(ids_, id);
        return found != ids_.end() && *found == id ? static_cast<int>(found - ids_.begin()) : -1;
    }

    void addPieces(PendingWay& pending) {
        std::vector<int>& nodes = pending.way.nodes;
        for (size_t step = 0; step <= pending.count; ++step) {
            const int node = step < pending.count ? indexOf(references_[pending.first + step]) : -1;
            if (node < 0 || std::isnan(extract_.nodes[node].x)) {
                if (nodes.size() > 1) {
                    (pending.isRoad ? extract_.roads : extract_.shores).push_back(pending.way);
                }
                nodes = {};
            } else if (nodes.empty() || nodes.back() != node) {
                nodes.push_back(node);
            }
        }
    }

    void resolve() {
        for (PendingWay& pending : ways_) {
            addPieces(pending);
        }
        for (auto& [house, first] : buildings_) {
            const Position a = extract_.nodes[indexOf(references_[first])];
            const Position b = extract_.nodes[indexOf(references_[first + 1])];
            house.position = between(a, b, 0.5);
            if (!std::isnan(house.position.x)) {
                extract_.houses.push_back(std::move(house));
            }
        }
        for (size_t index = 0; index < viaNodes_.size(); ++index) {
            extract_.restrictions[index].viaNode =
                extract_.restrictions[index].viaWays.empty() ? indexOf(viaNodes_[index]) : -1;
        }
        joinAtAntimeridian();
        std::vector<std::vector<Position>> lines;
        for (const Extract::Way& road : extract_.roads) {
            std::ranges::transform(road.nodes, std::back_inserter(lines.emplace_back()),
                                   [&](int node) { return extract_.nodes[node]; });
        }
        extract_.bounds = boundsOf(lines);
    }

    /// OpenStreetMap ends a road at 180 degrees east, and goes on from another node at 180 west.
    void joinAtAntimeridian() {
        constexpr double slack = 2e-6;
        std::map<double, int> byLatitude;
        for (Extract::Way& road : extract_.roads) {
            for (int* end : {&road.nodes.front(), &road.nodes.back()}) {
                const Position position = extract_.nodes[*end];
                if (std::abs(position.x) < 180 - slack) {
                    continue;
                }
                const auto known = byLatitude.lower_bound(position.y - slack);
                if (known != byLatitude.end() && known->first <= position.y + slack) {
                    *end = known->second;
                } else {
                    byLatitude.emplace(position.y, *end);
                }
            }
        }
    }

    Extract extract_;
    std::map<Tags, int> tagSets_;
    std::vector<std::int64_t> references_; ///< The nodes of the ways and buildings, one after the other.
    std::vector<std::int64_t> ids_;        ///< The same, sorted and each once.
    std::vector<PendingWay> ways_;
    std::vector<std::pair<Extract::House, size_t>> buildings_;
    std::vector<std::int64_t> viaNodes_;
};

} // namespace

Extract readExtract(const std::filesystem::path& file) {
    return Collector().read(file);
}

} // namespace routewright::roads
