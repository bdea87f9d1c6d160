#include "roads/snapper.h"

#include <boost/geometry/algorithms/distance.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/geometries/segment.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/cartesian.hpp>

#include <numbers>

namespace routewright::roads {
namespace {

namespace geometry = boost::geometry;
using Flat = geometry::model::point<double, 2, geometry::cs::cartesian>;
/// A straight piece of road, with its segment and its first point there.
using Piece = std::pair<geometry::model::segment<Flat>, std::pair<int, int>>;

/// Mercator keeps angles, so what is nearest there is nearest on the ground.
Flat flattened(const Network& network, Position position) {
    constexpr double radians = std::numbers::pi / 180;
    return {degreesEast(network.bounds().middleLongitude(), position.x) * radians,
            std::asinh(std::tan(std::clamp(position.y, -89.0, 89.0) * radians))};
}

} // namespace

struct Snapper::Index {
    geometry::index::rtree<Piece, geometry::index::linear<16>> tree;
};

Snapper::Snapper(const Network& network, const std::function<bool(int)>& isChosen) : network_(&network) {
    std::vector<Piece> pieces;
    for (int segment = 0; segment < network.segmentCount(); ++segment) {
        const auto points = isChosen(segment) ? network.pointsOf(segment) : std::span<const Network::Point>();
        for (int first = 0; first + 1 < std::ssize(points); ++first) {
            pieces.push_back({{flattened(network, network.positionOf(points[first])),
                               flattened(network, network.positionOf(points[first + 1]))},
                              {segment, first}});
        }
    }
    index_ = std::make_unique<const Index>(decltype(Index::tree)(pieces));
}

Snapper::~Snapper() = default;

std::optional<Spot> Snapper::nearestTo(Position position) const {
    const Flat place = flattened(*network_, position);
    Piece piece;
    if (index_->tree.query(geometry::index::nearest(place, 1), &piece) == 0) {
        return std::nullopt;
    }
    const auto stepTo = [from = piece.first.first](const Flat& to) {
        return Position{to.get<0>() - from.get<0>(), to.get<1>() - from.get<1>()};
    };
    const Position way = stepTo(piece.first.second);
    const Position aside = stepTo(place);
    const double square = (way.x * way.x) + (way.y * way.y);
    const double share = square > 0 ? std::clamp(((way.x * aside.x) + (way.y * aside.y)) / square, 0.0, 1.0) : 0;
    const auto [segment, first] = piece.second;
    const auto points = network_->pointsOf(segment).subspan(first);
    return Spot{segment, points[0].offset +
                             static_cast<std::uint32_t>(std::llround(share * (points[1].offset - points[0].offset)))};
}

} // namespace routewright::roads
