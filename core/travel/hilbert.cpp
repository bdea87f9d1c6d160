#include "travel/hilbert.h"

#include <algorithm>
#include <utility>

namespace routewright {
namespace {

constexpr std::uint32_t cellsAcross = 1U << 16U;

std::uint32_t indexOfCell(std::uint32_t x, std::uint32_t y) {
    std::uint32_t index = 0;
    for (std::uint32_t half = cellsAcross / 2; half > 0; half /= 2) {
        const bool isRight = (x & half) != 0;
        const bool isUp = (y & half) != 0;
        // The curve runs through the quadrants clockwise from the lower left, and is mirrored in the lower two.
        index += half * half * ((isRight ? 3U : 0U) ^ (isUp ? 1U : 0U));
        if (!isUp) {
            std::tie(x, y) = isRight ? std::pair(~y, ~x) : std::pair(y, x);
        }
    }
    return index;
}

} // namespace

std::vector<std::uint32_t> hilbertIndices(const Scenario& scenario) {
    Position low = scenario.places.front().position;
    Position high = low;
    for (const Place& place : scenario.places) {
        low = {std::min(low.x, place.position.x), std::min(low.y, place.position.y)};
        high = {std::max(high.x, place.position.x), std::max(high.y, place.position.y)};
    }
    const double side = std::max({high.x - low.x, high.y - low.y, 1e-9});
    const auto cellOf = [&](double offset) { return static_cast<std::uint32_t>(offset / side * (cellsAcross - 1)); };
    std::vector<std::uint32_t> indices;
    for (const Place& place : scenario.places) {
        indices.push_back(indexOfCell(cellOf(place.position.x - low.x), cellOf(place.position.y - low.y)));
    }
    return indices;
}

} // namespace routewright
