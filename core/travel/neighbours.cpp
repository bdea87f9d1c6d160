#include "travel/neighbours.h"

#include "travel/travel.h"

#include <boost/geometry/algorithms/comparable_distance.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/cartesian.hpp>

#include <algorithm>
#include <utility>

namespace routewright {
namespace {

namespace geometry = boost::geometry;
using Point = geometry::model::point<double, 3, geometry::cs::cartesian>;
using Ranked = std::vector<std::pair<double, int>>;

std::vector<int> firstOf(Ranked& ranked, int count) {
    const auto last = ranked.begin() + std::min<std::ptrdiff_t>(count, std::ssize(ranked));
    std::ranges::nth_element(ranked, last);
    std::sort(ranked.begin(), last);
    std::vector<int> indices;
    indices.reserve(last - ranked.begin());
    std::transform(ranked.begin(), last, std::back_inserter(indices), [](const auto& entry) { return entry.second; });
    return indices;
}

std::vector<std::vector<int>> byPosition(const Scenario& scenario, std::span<const int> places, int count,
                                         const std::function<bool()>& mustStop) {
    using Entry = std::pair<Point, int>;
    std::vector<Entry> entries;
    entries.reserve(places.size());
    for (const int place : places) {
        const auto [x, y, z] = pointInSpace(scenario, place);
        entries.emplace_back(Point(x, y, z), static_cast<int>(entries.size()));
    }
    const geometry::index::rtree<Entry, geometry::index::quadratic<16>> tree(entries);
    std::vector<std::vector<int>> nearest;
    std::vector<Entry> found;
    Ranked ranked;
    for (const auto& [point, index] : entries) {
        if (mustStop()) {
            break;
        }
        found.clear();
        ranked.clear();
        tree.query(geometry::index::nearest(point, count + 1), std::back_inserter(found));
        for (const auto& [otherPoint, other] : found) {
            if (other != index) {
                ranked.emplace_back(geometry::comparable_distance(point, otherPoint), other);
            }
        }
        nearest.push_back(firstOf(ranked, count));
    }
    return nearest;
}

std::vector<std::vector<int>> byMatrix(const LegTable& legs, std::span<const int> places, int count,
                                       const std::function<bool()>& mustStop) {
    std::vector<std::vector<int>> nearest;
    Ranked ranked;
    for (int index = 0; index < std::ssize(places) && !mustStop(); ++index) {
        ranked.clear();
        for (int other = 0; other < std::ssize(places); ++other) {
            if (other != index) {
                const Distance there = legs(places[index], places[other]).distance;
                ranked.emplace_back(min(there, legs(places[other], places[index]).distance).value, other);
            }
        }
        nearest.push_back(firstOf(ranked, count));
    }
    return nearest;
}

} // namespace

std::vector<std::vector<int>> nearestAmong(const Scenario& scenario, const LegTable& legs, std::span<const int> places,
                                           int count, const std::function<bool()>& mustStop) {
    return scenario.hasMatrix() ? byMatrix(legs, places, count, mustStop)
                                : byPosition(scenario, places, count, mustStop);
}

} // namespace routewright
