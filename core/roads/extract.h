#pragma once

#include "domain/scenario.h"
#include "roads/packing.h"
#include "travel/longitudes.h"

#include <cstdint>
#include <filesystem>
#include <span>

namespace routewright::roads {

struct Tags {
    std::vector<std::string> keys; ///< Rising.
    std::vector<std::string> values;

    /// Empty if there is none.
    [[nodiscard]] std::string_view operator[](std::string_view key) const {
        const auto found = std::ranges::lower_bound(keys, key);
        return found == keys.end() || *found != key ? std::string_view() : values[found - keys.begin()];
    }
    friend auto operator<=>(const Tags&, const Tags&) = default;
    static void pack(auto& own, auto& packer) { packEach(packer, own.keys, own.values); }
};

/// What routing and the base map need of an OpenStreetMap file, for any vehicle.
struct Extract {
    /// A way that leaves the extract and comes back is several, with one id.
    struct Way {
        std::int64_t id = 0;
        int firstNode = 0; ///< In `wayNodes`.
        int nodeCount = 0;
        int tags = 0; ///< Index into `tagSets`.
        int name = 0; ///< Index into `names`.
    };
    struct Restriction {
        int tags = 0;
        std::vector<std::int64_t> from;
        std::vector<std::int64_t> viaWays;
        std::vector<std::int64_t> to;
        int viaNode = -1;

        static void pack(auto& own, auto& packer) {
            packEach(packer, own.tags, own.from, own.viaWays, own.to, own.viaNode);
        }
    };
    /// A barrier, or a limit on size.
    struct NodeLimit {
        int node = 0;
        int tags = 0;
    };

    std::vector<Position> nodes;
    std::vector<int> wayNodes;
    std::vector<Tags> tagSets;
    std::vector<std::string> names; ///< The first is empty.
    std::vector<Way> roads;         ///< Ferries too.
    std::vector<Way> shores;        ///< Coasts, and the outlines of waters and of their islands.
    std::vector<Way> rivers;        ///< Their middles, and those of canals.
    std::vector<NodeLimit> nodeLimits;
    std::vector<Restriction> restrictions;
    Bounds bounds; ///< Of the roads.

    [[nodiscard]] std::span<const int> nodesOf(const Way& way) const {
        return std::span(wayNodes).subspan(way.firstNode, way.nodeCount);
    }
    static void pack(auto& own, auto& packer) {
        packEach(packer, own.nodes, own.wayNodes, own.tagSets, own.names, own.roads, own.shores, own.rivers,
                 own.nodeLimits, own.restrictions, own.bounds);
    }
};

/// From .osm.pbf, .osm or .osm.gz. Throws a Failure.
[[nodiscard]] Extract readExtract(const std::filesystem::path& file);

} // namespace routewright::roads
