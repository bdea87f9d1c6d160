#include "roads/network.h"

#include "travel/longitudes.h"
#include "travel/travel.h"

#include <numeric>
#include <ranges>

namespace routewright::roads {

Network::Network(const Extract& extract, const RoadRules& rules)
    : extract_(&extract), junctionOfNode_(extract.nodes.size(), -1) {
    const auto isOpenWay = [&](const Extract::Way& way) {
        return rules.ways[way.tags].speeds != std::array<float, 2>{};
    };
    std::vector<int> uses(extract.nodes.size());
    for (const Extract::Way& way : extract.roads | std::views::filter(isOpenWay)) {
        const std::span<const int> nodes = extract.nodesOf(way);
        for (const int node : nodes) {
            ++uses[node];
        }
        ++uses[nodes.front()];
        ++uses[nodes.back()];
    }
    for (const Extract::Restriction& restriction : extract.restrictions) {
        if (restriction.viaNode >= 0) {
            uses[restriction.viaNode] *= 2;
        }
    }
    std::vector<Permission> passage(extract.nodes.size());
    for (const auto [node, tags] : extract.nodeLimits) {
        passage[node] = uses[node] > 0 ? rules.nodes[tags] : Permission::Open;
    }
    int junctions = 0;
    for (int node = 0; node < std::ssize(uses); ++node) {
        if (passage[node] == Permission::Closed) {
            blocked_.push_back(junctions);
        }
        if (passage[node] != Permission::Open || uses[node] > 1) {
            junctionOfNode_[node] = junctions++;
        }
    }
    for (int road = 0; road < std::ssize(extract.roads); ++road) {
        if (isOpenWay(extract.roads[road])) {
            cut(road, rules.ways[extract.roads[road].tags], passage);
        }
    }
    listExits(junctions);
    findLands();
}

void Network::cut(int road, const WayRule& rule, std::span<const Permission> passage) {
    const std::span<const int> nodes = extract_->nodesOf(extract_->roads[road]);
    const size_t first = segments_.size();
    double whole = 0;
    for (auto node = nodes.begin(); node + 1 != nodes.end();) {
        Segment segment{.road = road,
                        .ends = {junctionOfNode_[*node]},
                        .speeds = rule.speeds,
                        .firstPoint = static_cast<int>(points_.size()),
                        .isLocal = rule.isLocal,
                        .isFerry = rule.isFerry,
                        .frontage = rule.frontage};
        points_.push_back({*node});
        // Whoever may pass a gate only to make a call does so on the segments beside it.
        const auto isGate = [&](int own) {
            return passage[own] != Permission::Open && passage[own] != Permission::Closed;
        };
        const bool beginsAtGate = isGate(*node);
        double metres = 0;
        do {
            metres += metresBetween(extract_->nodes[node[0]], extract_->nodes[node[1]]);
            ++node;
            points_.push_back({*node, static_cast<std::uint32_t>(std::llround(metres * 100))});
        } while (junctionOfNode_[*node] < 0);
        segment.ends[1] = junctionOfNode_[*node];
        segment.pointCount = static_cast<int>(points_.size()) - segment.firstPoint;
        segment.isLocal = beginsAtGate || isGate(*node) ? std::array{true, true} : segment.isLocal;
        segments_.push_back(segment);
        whole += metres;
    }
    for (Segment& segment :
         std::span(segments_).subspan(rule.crossingSeconds > 0 && whole > 0 ? first : segments_.size())) {
        for (float& speed : segment.speeds) {
            speed = speed > 0 ? static_cast<float>(3.6 * whole / rule.crossingSeconds) : 0;
        }
    }
}

void Network::findLands() {
    if (!std::ranges::contains(segments_, true, &Segment::isFerry)) {
        return;
    }
    lands_.assign(junctionCount(), -1);
    for (int first = 0; first < junctionCount(); ++first) {
        for (std::vector open{first}; !open.empty();) {
            const int junction = open.back();
            open.pop_back();
            if (lands_[junction] >= 0) {
                continue;
            }
            lands_[junction] = first;
            for (const int arc : exitsOf(junction)) {
                open.insert(open.end(), segments_[arc / 2].isFerry ? 0 : 1, headOf(arc));
            }
        }
    }
}

void Network::listExits(int junctions) {
    firstExit_.resize(junctions + 1);
    exits_.resize(2 * segments_.size());
    for (int arc = 0; arc < std::ssize(exits_); ++arc) {
        ++firstExit_[tailOf(arc)];
    }
    std::partial_sum(firstExit_.begin(), firstExit_.end(), firstExit_.begin());
    for (int arc = 0; arc < std::ssize(exits_); ++arc) {
        exits_[--firstExit_[tailOf(arc)]] = arc;
    }
}

Position Network::positionOf(Spot spot) const {
    const std::span<const Point> points = pointsOf(spot.segment);
    const auto next = std::ranges::lower_bound(points, spot.offset, {}, &Point::offset);
    const Position to = positionOf(*next);
    if (next->offset == spot.offset) {
        return to;
    }
    const Position from = positionOf(next[-1]);
    const double share = static_cast<double>(spot.offset - next[-1].offset) / (next->offset - next[-1].offset);
    return between(from, to, share);
}

void Network::trace(int arc, std::uint32_t from, std::uint32_t to, std::vector<Position>& line) const {
    const std::span<const Point> points = pointsOf(arc / 2);
    for (size_t step = 0; step < points.size(); ++step) {
        const Point point = points[arc % 2 == 0 ? step : points.size() - 1 - step];
        if (const std::uint32_t driven = along(arc, {arc / 2, point.offset}); driven > from && driven < to) {
            line.push_back(positionOf(point));
        }
    }
    if (to > from) {
        line.push_back(positionOf(Spot{arc / 2, along(arc, {arc / 2, to})}));
    }
}

} // namespace routewright::roads
