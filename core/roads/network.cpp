#include "roads/network.h"

#include "roads/profile.h"
#include "travel/longitudes.h"
#include "travel/travel.h"

#include <numeric>
#include <ranges>

namespace routewright::roads {

Network::Network(const Extract& extract, const Vehicle& vehicle)
    : extract_(&extract), junctionOfNode_(extract.nodes.size(), -1) {
    std::vector<std::array<double, 2>> speeds;
    for (const Tags& tags : extract.tagSets) {
        speeds.push_back(speedsOn(tags, vehicle));
    }
    const auto isOpenWay = [&](const Extract::Way& way) { return speeds[way.tags] != std::array<double, 2>{}; };
    std::vector<int> uses(extract.nodes.size());
    for (const Extract::Way& way : extract.roads | std::views::filter(isOpenWay)) {
        for (const int node : way.nodes) {
            ++uses[node];
        }
        ++uses[way.nodes.front()];
        ++uses[way.nodes.back()];
    }
    for (const Extract::Restriction& restriction : extract.restrictions) {
        if (restriction.viaNode >= 0) {
            uses[restriction.viaNode] *= 2;
        }
    }
    int junctions = 0;
    for (int node = 0; node < std::ssize(uses); ++node) {
        const auto limits = extract.nodeLimits.find(node);
        const bool blocks = uses[node] > 0 && limits != extract.nodeLimits.end() && !mayPass(limits->second, vehicle);
        if (blocks) {
            blocked_.push_back(junctions);
        }
        if (blocks || uses[node] > 1) {
            junctionOfNode_[node] = junctions++;
        }
    }
    for (const Extract::Way& way : extract.roads | std::views::filter(isOpenWay)) {
        cut(way, speeds[way.tags]);
    }
    listExits(junctions);
}

void Network::cut(const Extract::Way& way, std::array<double, 2> speeds) {
    for (auto node = way.nodes.begin(); node + 1 != way.nodes.end();) {
        Segment segment{way.id,
                        {junctionOfNode_[*node]},
                        {static_cast<float>(speeds[0]), static_cast<float>(speeds[1])},
                        static_cast<int>(points_.size())};
        points_.push_back({*node});
        double metres = 0;
        do {
            metres += metresBetween(extract_->nodes[node[0]], extract_->nodes[node[1]]);
            ++node;
            points_.push_back({*node, static_cast<std::uint32_t>(std::llround(metres * 100))});
        } while (junctionOfNode_[*node] < 0);
        segment.ends[1] = junctionOfNode_[*node];
        segment.pointCount = static_cast<int>(points_.size()) - segment.firstPoint;
        segments_.push_back(segment);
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
