#include "roads/extract.h"

#include "domain/word_lists.h"
#include "roads/osm_pass.h"

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#include <osmium/handler.hpp>
#include <osmium/visitor.hpp>

#include <map>

namespace routewright::roads {
namespace {

constexpr std::string_view sizeKeys = "maxweight maxweightrating maxgcweight maxaxleload maxheight maxwidth maxlength";

bool isRuleKey(std::string_view key) {
    const std::string_view family = key.substr(0, key.find(':'));
    return isAmong(family, "highway oneway junction maxspeed access vehicle motor_vehicle motorcar goods hgv bicycle "
                           "cycleway motorroad area barrier restriction except") ||
           isAmong(family, sizeKeys) ||
           isAmong(key, "service tunnel bridge natural route ferry duration foot type kerb locked width smoothness "
                        "impassable status");
}

bool limitsPassage(const osmium::TagList& tags) {
    return std::ranges::any_of(tags, [](const osmium::Tag& tag) {
        const std::string_view key = tag.key();
        return key == "barrier" || (key.starts_with("max") && isAmong(key.substr(0, key.find(':')), sizeKeys));
    });
}

bool has(const osmium::TagList& tags, const char* key, std::string_view values) {
    return isAmong(tags.get_value_by_key(key, "-"), values);
}

bool isWater(const osmium::TagList& tags) {
    return has(tags, "natural", "water coastline") || has(tags, "waterway", "riverbank") ||
           has(tags, "landuse", "reservoir");
}

/// Reads the relations first, since they say which ways are shores, and the ways next, so that of the nodes only
/// theirs need be kept.
class Collector : public osmium::handler::Handler {
public:
    Extract read(const std::filesystem::path& file) && {
        extract_.names.emplace_back();
        pass(file, osmium::osm_entity_bits::relation, 0, 0.2);
        pass(file, osmium::osm_entity_bits::way, 0.2, 0.6);
        ids_ = references_;
        std::ranges::sort(ids_);
        ids_.erase(std::ranges::unique(ids_).begin(), ids_.end());
        extract_.nodes.resize(ids_.size(), {std::nan(""), std::nan("")});
        pass(file, osmium::osm_entity_bits::node, 0.6, 1);
        resolve();
        return std::move(extract_);
    }

    void way(const osmium::Way& way) {
        const osmium::TagList& tags = way.tags();
        std::vector<Extract::Way>* list = nullptr;
        if (tags.has_key("highway") || has(tags, "route", "ferry shuttle_train")) {
            list = &extract_.roads;
        } else if (isWater(tags) || shoreIds_.contains(way.id())) {
            list = &extract_.shores;
        } else if (has(tags, "waterway", "river canal") && !tags.has_key("tunnel") &&
                   !has(tags, "intermittent", "yes")) {
            list = &extract_.rivers;
        }
        if (list != nullptr && way.visible()) {
            ways_.push_back({{.id = way.id(), .tags = tagSetOf(tags), .name = nameOf(tags)},
                             references_.size(),
                             way.nodes().size(),
                             list});
            std::ranges::transform(way.nodes(), std::back_inserter(references_), &osmium::NodeRef::ref);
        }
    }

    void relation(const osmium::Relation& relation) {
        if (isWater(relation.tags())) {
            for (const osmium::RelationMember& member : relation.members()) {
                shoreIds_.insert(member.type() == osmium::item_type::way ? member.ref() : 0);
            }
        }
        if (!std::string_view(relation.tags().get_value_by_key("type", "")).starts_with("restriction")) {
            return;
        }
        Extract::Restriction& restriction = extract_.restrictions.emplace_back(tagSetOf(relation.tags()));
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
        if (const int index = indexOf(node.id()); index >= 0 && node.location().valid()) {
            extract_.nodes[index] = {node.location().lon(), node.location().lat()};
            if (limitsPassage(node.tags())) {
                extract_.nodeLimits.push_back({index, tagSetOf(node.tags())});
            }
        }
    }

private:
    struct PendingWay {
        Extract::Way way;
        size_t first = 0;
        size_t count = 0;
        std::vector<Extract::Way>* list = nullptr;
    };

    void pass(const std::filesystem::path& file, osmium::osm_entity_bits::type wanted, double from, double to) {
        passOver(file, wanted, {"Reading the roads", from, to},
                 [this](const osmium::memory::Buffer& buffer) { osmium::apply(buffer, *this); });
    }

    int tagSetOf(const osmium::TagList& all) {
        std::map<std::string_view, std::string_view> rules;
        for (const osmium::Tag& tag : all) {
            if (isRuleKey(tag.key())) {
                rules.emplace(tag.key(), tag.value());
            }
        }
        Tags tags;
        for (const auto& [key, value] : rules) {
            tags.keys.emplace_back(key);
            tags.values.emplace_back(value);
        }
        const auto [entry, isNew] = tagSets_.try_emplace(std::move(tags), static_cast<int>(tagSets_.size()));
        if (isNew) {
            extract_.tagSets.push_back(entry->first);
        }
        return entry->second;
    }

    int nameOf(const osmium::TagList& tags) {
        const auto [entry, isNew] =
            names_.try_emplace(tags.get_value_by_key("name", ""), static_cast<int>(extract_.names.size()));
        if (isNew) {
            extract_.names.push_back(entry->first);
        }
        return entry->second;
    }

    /// Ids mostly come in order, so the next is tried first.
    [[nodiscard]] int indexOf(std::int64_t id) {
        const bool isNext = next_ < ids_.size() && id <= ids_[next_] && (next_ == 0 || id > ids_[next_ - 1]);
        next_ = isNext ? next_ : std::ranges::lower_bound(ids_, id) - ids_.begin();
        return next_ < ids_.size() && ids_[next_] == id ? static_cast<int>(next_++) : -1;
    }

    void addPieces(const PendingWay& pending) {
        std::vector<int>& nodes = extract_.wayNodes;
        Extract::Way piece = pending.way;
        piece.firstNode = static_cast<int>(nodes.size());
        for (size_t step = 0; step <= pending.count; ++step) {
            const int node = step < pending.count ? indexOf(references_[pending.first + step]) : -1;
            piece.nodeCount = static_cast<int>(nodes.size()) - piece.firstNode;
            if (node < 0 || std::isnan(extract_.nodes[node].x)) {
                pending.list->insert(pending.list->end(), piece.nodeCount > 1 ? 1 : 0, piece);
                piece.firstNode = static_cast<int>(nodes.size());
            } else if (piece.nodeCount == 0 || nodes.back() != node) {
                nodes.push_back(node);
            }
        }
    }

    void resolve() {
        std::ranges::for_each(ways_, [this](const PendingWay& pending) { addPieces(pending); });
        for (size_t index = 0; index < viaNodes_.size(); ++index) {
            extract_.restrictions[index].viaNode =
                extract_.restrictions[index].viaWays.empty() ? indexOf(viaNodes_[index]) : -1;
        }
        joinAtAntimeridian();
        std::vector<std::vector<Position>> lines;
        for (const Extract::Way& road : extract_.roads) {
            // A ferry leads far beyond the land that the extract covers.
            if (!extract_.tagSets[road.tags]["highway"].empty()) {
                std::ranges::transform(extract_.nodesOf(road), std::back_inserter(lines.emplace_back()),
                                       [&](int node) { return extract_.nodes[node]; });
            }
        }
        extract_.bounds = boundsOf(lines);
    }

    /// OpenStreetMap ends a road at 180 degrees east, and goes on from another node at 180 west.
    void joinAtAntimeridian() {
        constexpr double slack = 2e-6;
        std::map<double, int> byLatitude;
        for (const Extract::Way& road : extract_.roads) {
            for (const int index : {road.firstNode, road.firstNode + road.nodeCount - 1}) {
                int& end = extract_.wayNodes[index];
                const Position position = extract_.nodes[end];
                if (std::abs(position.x) < 180 - slack) {
                    continue;
                }
                const auto known = byLatitude.lower_bound(position.y - slack);
                if (known != byLatitude.end() && known->first <= position.y + slack) {
                    end = known->second;
                } else {
                    byLatitude.emplace(position.y, end);
                }
            }
        }
    }

    Extract extract_;
    std::map<Tags, int> tagSets_;
    boost::unordered_flat_map<std::string, int> names_{{"", 0}};
    boost::unordered_flat_set<std::int64_t> shoreIds_;
    std::vector<std::int64_t> references_; ///< The nodes of the ways, one after the other.
    std::vector<std::int64_t> ids_;        ///< The same, sorted and each once.
    size_t next_ = 0;
    std::vector<PendingWay> ways_;
    std::vector<std::int64_t> viaNodes_;
};

} // namespace

Extract readExtract(const std::filesystem::path& file) {
    return Collector().read(file);
}

} // namespace routewright::roads
