#include "io/scenario/matrix_layout.h"

#include <algorithm>
#include <cmath>
#include <ranges>

namespace routewright {

/// Faloutsos and Lin's FastMap: each axis runs between two places far apart, and the law of cosines projects the others
/// on it. The second axis takes what the first leaves unexplained.
void layOutByMatrix(Scenario& scenario) {
    std::vector<Place>& places = scenario.places;
    if (!scenario.hasMatrix() || places.empty()) {
        return;
    }
    const auto squaredRest = [&, &legs = *scenario.profiles.front().matrix](int a, int b) {
        const double distance = legs.find(a, b).or_else([&] { return legs.find(b, a); }).value_or(Leg()).distance.value;
        return std::max(0.0, std::pow(distance, 2) - std::pow(places[a].position.x - places[b].position.x, 2));
    };
    const auto all = std::views::iota(0, static_cast<int>(places.size()));
    const auto farthestFrom = [&](int from) {
        return std::ranges::max(all, {}, [&](int to) { return squaredRest(from, to); });
    };
    for (double Position::* axis : {&Position::x, &Position::y}) {
        const int first = farthestFrom(0);
        const int second = farthestFrom(first);
        const double span = squaredRest(first, second);
        std::vector<double> projections(places.size());
        for (int place = 0; span > 0 && place < std::ssize(places); ++place) {
            projections[place] =
                (squaredRest(first, place) + span - squaredRest(second, place)) / (2 * std::sqrt(span));
        }
        for (const int place : all) {
            places[place].position.*axis = projections[place];
        }
    }
}

} // namespace routewright
