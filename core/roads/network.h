#pragma once

#include "roads/profile.h"
#include "roads/weight.h"

#include <array>

namespace routewright::roads {

/// A point on a segment, in centimetres from its start.
struct Spot {
    int segment = 0;
    std::uint32_t offset = 0;
};

/// The roads that one vehicle may use, cut into segments between junctions. Segment s is driven as arc 2s, and
/// backwards as arc 2s + 1.
class Network {
public:
    struct Point {
        int node = 0; ///< Of the extract.
        std::uint32_t offset = 0;
    };

    /// The extract must outlive it.
    Network(const Extract& extract, const RoadRules& rules);

    [[nodiscard]] const Extract& extract() const { return *extract_; }
    [[nodiscard]] const Bounds& bounds() const { return extract_->bounds; }
    [[nodiscard]] int junctionCount() const { return static_cast<int>(firstExit_.size()) - 1; }
    [[nodiscard]] int segmentCount() const { return static_cast<int>(segments_.size()); }
    /// -1 if that node of the extract is none.
    [[nodiscard]] int junctionAt(int node) const { return node < 0 ? -1 : junctionOfNode_[node]; }
    [[nodiscard]] bool isBlocked(int junction) const { return std::ranges::binary_search(blocked_, junction); }
    /// Closed ones too.
    [[nodiscard]] std::span<const int> exitsOf(int junction) const {
        return std::span(exits_).subspan(firstExit_[junction], firstExit_[junction + 1] - firstExit_[junction]);
    }

    [[nodiscard]] static int reverseOf(int arc) { return arc + 1 - (2 * (arc % 2)); }
    [[nodiscard]] int tailOf(int arc) const { return segments_[arc / 2].ends.at(arc % 2); }
    [[nodiscard]] int headOf(int arc) const { return tailOf(reverseOf(arc)); }
    [[nodiscard]] bool isOpen(int arc) const { return speedOf(arc) > 0; }
    [[nodiscard]] std::int64_t wayOf(int arc) const { return extract_->roads[segments_[arc / 2].road].id; }
    /// True if it is only for the first or the last part of a leg.
    [[nodiscard]] bool isLocal(int arc) const { return segments_[arc / 2].isLocal.at(arc % 2); }
    [[nodiscard]] Frontage frontageOf(int segment) const { return segments_[segment].frontage; }
    [[nodiscard]] int nameOf(int segment) const { return extract_->roads[segments_[segment].road].name; }
    /// Equal for segments between which no ferry is needed.
    [[nodiscard]] int landOf(int segment) const { return lands_.empty() ? 0 : lands_[tailOf(2 * segment)]; }
    [[nodiscard]] std::uint32_t lengthOf(int arc) const { return pointsOf(arc / 2).back().offset; }
    /// From the arc's tail to a spot on its segment.
    [[nodiscard]] std::uint32_t along(int arc, Spot spot) const {
        return arc % 2 == 0 ? spot.offset : lengthOf(arc) - spot.offset;
    }
    /// Of so many centimetres on an open arc.
    [[nodiscard]] Weight weightOn(int arc, std::uint32_t length) const {
        return weightOf(std::llround(length * 36.0 / speedOf(arc)), length);
    }

    [[nodiscard]] std::span<const Point> pointsOf(int segment) const {
        return std::span(points_).subspan(segments_[segment].firstPoint, segments_[segment].pointCount);
    }
    [[nodiscard]] Position positionOf(Point point) const { return extract_->nodes[point.node]; }
    [[nodiscard]] Position positionOf(Spot spot) const;
    /// Adds the bends of the arc between two distances from its tail, and the point at the second.
    void trace(int arc, std::uint32_t from, std::uint32_t to, std::vector<Position>& line) const;

private:
    struct Segment {
        int road = 0;
        std::array<int, 2> ends{};
        std::array<float, 2> speeds{};
        int firstPoint = 0;
        int pointCount = 0;
        std::array<bool, 2> isLocal{};
        bool isFerry = false;
        Frontage frontage = Frontage::None;
    };

    [[nodiscard]] double speedOf(int arc) const { return segments_[arc / 2].speeds.at(arc % 2); }
    /// `passage` is by node.
    void cut(int road, const WayRule& rule, std::span<const Permission> passage);
    void findLands();
    void listExits(int junctions);

    const Extract* extract_;
    std::vector<int> junctionOfNode_;
    std::vector<int> blocked_;
    std::vector<Segment> segments_;
    std::vector<Point> points_;
    std::vector<int> firstExit_;
    std::vector<int> exits_;
    std::vector<int> lands_; ///< By junction. Empty without ferries.
};

} // namespace routewright::roads
