#include "roads/snapper.h"

#include "travel/travel.h"

#include <boost/geometry/algorithms/distance.hpp>
#include <boost/geometry/algorithms/intersects.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/geometries/segment.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/cartesian.hpp>
#include <boost/iterator/function_output_iterator.hpp>

#include <numbers>
#include <ranges>

namespace routewright::roads {
namespace {

namespace geometry = boost::geometry;
using Flat = geometry::model::point<double, 2, geometry::cs::cartesian>;
using Straight = geometry::model::segment<Flat>;
/// A straight piece of road, with its segment and its first point there.
using Piece = std::pair<Straight, std::pair<int, int>>;

/// What may lie between a place and a road.
enum Divide : std::uint8_t { Shore, River, Motorway };
using DividePiece = std::pair<Straight, size_t>;

// In metres, by which a road must be nearer to be chosen all the same.
constexpr double forAnotherStreet = 100; ///< Than the one in the address.
constexpr double forAServiceRoad = 40;   ///< Likewise. It may well be the way to the door.
constexpr double forAPrivateRoad = 20;   ///< It may be the neighbour's.
constexpr double forCrossingAMotorway = 300;
/// Round a smaller water, one can walk.
constexpr double widestPond = 100;

/// Mercator keeps angles, so what is nearest there is nearest on the ground.
Flat flattened(const Bounds& bounds, Position position) {
    constexpr double radians = std::numbers::pi / 180;
    return {degreesEast(bounds.middleLongitude(), position.x) * radians,
            std::asinh(std::tan(std::clamp(position.y, -89.0, 89.0) * radians))};
}

std::vector<DividePiece> dividesIn(const Extract& extract) {
    std::vector<DividePiece> pieces;
    const auto add = [&](const Extract::Way& way, Divide divide) {
        for (const auto [from, to] : extract.nodesOf(way) | std::views::pairwise) {
            pieces.push_back(
                {{flattened(extract.bounds, extract.nodes[from]), flattened(extract.bounds, extract.nodes[to])},
                 divide});
        }
    };
    for (const Extract::Way& shore : extract.shores) {
        const std::span<const int> nodes = extract.nodesOf(shore);
        const auto isFar = [&](int node) {
            return metresBetween(extract.nodes[nodes.front()], extract.nodes[node]) > widestPond;
        };
        if (nodes.front() != nodes.back() || extract.tagSets[shore.tags]["natural"] != "water" ||
            std::ranges::any_of(nodes, isFar)) {
            add(shore, Divide::Shore);
        }
    }
    std::ranges::for_each(extract.rivers, [&](const Extract::Way& river) { add(river, Divide::River); });
    for (const Extract::Way& road : extract.roads) {
        if (const Tags& tags = extract.tagSets[road.tags];
            tags["highway"] == "motorway" && tags["tunnel"].empty() && tags["bridge"].empty()) {
            add(road, Divide::Motorway);
        }
    }
    return pieces;
}

} // namespace

struct Snapper::Index {
    geometry::index::rtree<Piece, geometry::index::linear<16>> roads;
    geometry::index::rtree<DividePiece, geometry::index::linear<16>> divides;

    /// How often the line crosses each kind.
    [[nodiscard]] std::array<int, 3> crossingsOf(const Straight& line) const {
        std::array<int, 3> counts{};
        divides.query(
            geometry::index::intersects(line),
            boost::make_function_output_iterator([&](const DividePiece& piece) { ++counts.at(piece.second); }));
        return counts;
    }
};

struct Snapper::Candidate {
    Spot spot;
    double metres = 0;
    Straight walk;
};

Snapper::Snapper(const Network& network, const TurnGraph& turns) : network_(&network), turns_(&turns) {
    std::vector<Piece> pieces;
    for (int segment = 0; segment < network.segmentCount(); ++segment) {
        const auto points = turns.takesStops(segment) ? network.pointsOf(segment) : std::span<const Network::Point>();
        for (int first = 0; first + 1 < std::ssize(points); ++first) {
            pieces.push_back({{flattened(network.bounds(), network.positionOf(points[first])),
                               flattened(network.bounds(), network.positionOf(points[first + 1]))},
                              {segment, first}});
        }
    }
    index_ = std::make_unique<const Index>(decltype(Index::roads)(pieces),
                                           decltype(Index::divides)(dividesIn(network.extract())));
}

Snapper::~Snapper() = default;

bool Snapper::hasRoads() const {
    return !index_->roads.empty();
}

void Snapper::forEachCandidate(Position position, const auto& visit) const {
    constexpr unsigned mostPieces = 5000;
    const Flat place = flattened(network_->bounds(), position);
    for (auto piece = index_->roads.qbegin(geometry::index::nearest(place, mostPieces)); piece != index_->roads.qend();
         ++piece) {
        const auto stepTo = [from = piece->first.first](const Flat& to) {
            return Position{to.get<0>() - from.get<0>(), to.get<1>() - from.get<1>()};
        };
        const Position way = stepTo(piece->first.second);
        const Position aside = stepTo(place);
        const double square = (way.x * way.x) + (way.y * way.y);
        const double share = square > 0 ? std::clamp(((way.x * aside.x) + (way.y * aside.y)) / square, 0.0, 1.0) : 0;
        const auto [segment, first] = piece->second;
        const auto points = network_->pointsOf(segment).subspan(first);
        const Spot spot{segment, points[0].offset + static_cast<std::uint32_t>(
                                                        std::llround(share * (points[1].offset - points[0].offset)))};
        const Position there = network_->positionOf(spot);
        if (!visit(Candidate{spot, metresBetween(position, there), {place, flattened(network_->bounds(), there)}})) {
            return;
        }
    }
}

std::vector<int> Snapper::namesNear(Position position) const {
    std::vector<int> names;
    double farthest = HUGE_VAL;
    forEachCandidate(position, [&](const Candidate& candidate) {
        farthest = std::min(farthest, candidate.metres + forAnotherStreet);
        const int name = network_->nameOf(candidate.spot.segment);
        names.insert(names.end(), name == 0 || std::ranges::contains(names, name) ? 0 : 1, name);
        return candidate.metres <= farthest;
    });
    return names;
}

double Snapper::handicapOf(int segment, Site site) const {
    const Frontage frontage = network_->frontageOf(segment);
    const double forItsName = frontage == Frontage::Street ? forAnotherStreet : forAServiceRoad;
    return (frontage == Frontage::Private ? forAPrivateRoad : 0) +
           (site.street != 0 && network_->nameOf(segment) != site.street ? forItsName : 0) +
           (turns_->isConnected(segment) ? 0 : 2 * Footing::widestGap);
}

/// The best of those that lead to the main part and back. If none is within reach, the nearest that does not, since
/// the depot may lie on it too.
Snapper::Snap Snapper::snap(Site site) const {
    std::optional<Snap> best;
    double leastScore = HUGE_VAL;
    const auto consider = [&](const Candidate& candidate, double score, Footing::Flaw flaw) {
        if (!best || score < leastScore) {
            best = {candidate.spot, {candidate.metres, network_->landOf(candidate.spot.segment), flaw}};
            leastScore = score;
        }
    };
    forEachCandidate(site.position, [&](const Candidate& candidate) {
        if (candidate.metres > Footing::widestGap) {
            consider(candidate, HUGE_VAL, Footing::Flaw::None);
            return false;
        }
        const double score = candidate.metres + handicapOf(candidate.spot.segment, site);
        if (score < leastScore) {
            // A place on a pier, or one that is a little off, lies beyond a single shore.
            const auto [shores, rivers, motorways] = index_->crossingsOf(candidate.walk);
            const bool isDry = shores < 2 && rivers == 0;
            consider(candidate, isDry ? score + (motorways > 0 ? forCrossingAMotorway : 0) : HUGE_VAL,
                     isDry ? Footing::Flaw::None : Footing::Flaw::AcrossWater);
        }
        return candidate.metres < leastScore;
    });
    return best.value_or(Snap());
}

} // namespace routewright::roads
