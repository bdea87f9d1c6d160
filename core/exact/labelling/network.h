#pragma once

#include "exact/pricer.h"

#include <algorithm>

namespace routewright::exact {

/// An arc as one direction sees it.
struct Hop {
    double cost = 0; ///< Reduced.
    double span = 0;
    float room = 0;    ///< The most progress with which to take it.
    float farRoom = 0; ///< The same, for a path from the other direction.
    int arc = 0;       ///< Index into the graph.
    std::uint16_t vertex = 0;
    NgSets::Memory ngBit = 0; ///< Of the vertex, in the set of the one that it leaves.
};

using Hops = std::vector<std::vector<Hop>>;

/// A pricing problem, laid out for labelling.
struct Network {
    static constexpr int bucketCount = 100;

    const Pricing* pricing;
    int depot;
    double limit;
    double rounding; ///< Allowed for wherever progress is compared with the limit.
    Hops forward;
    Hops backward;

    /// A cycle through these makes too little progress to ever reach the limit. Labels count their visits to them
    /// instead, up to `lightCount`, which no elementary route passes.
    VertexSet light;
    int lightCount = 0;

    /// `spans` are those of the graph's arcs.
    Network(const Pricing& problem, std::span<const double> spans, double progressLimit, Effort effort);

    [[nodiscard]] int bucketOf(double progress) const {
        return static_cast<int>(std::clamp(progress * bucketsPerProgress_, 0.0, bucketCount - 1.0));
    }

private:
    double bucketsPerProgress_;
};

} // namespace routewright::exact
