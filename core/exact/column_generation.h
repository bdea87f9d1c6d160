#pragma once

#include "exact/context.h"
#include "exact/route_space.h"

namespace routewright::exact {

/// Duals that were priced exactly. A plan with a given route costs at least `bound` plus that route's reduced cost.
struct Certificate {
    Duals duals;
    double bound = -infinity;
};

struct GenerationTerms {
    Effort mostEffort = Effort::Exact;
    int mostRounds = std::numeric_limits<int>::max();
    size_t mostLabels = std::numeric_limits<size_t>::max();
    std::span<const int> blockedStops;
    std::function<void(double)> onBound; ///< Only exact pricing calls it.
};

/// Adds routes to the master until none prices out, or a bound reaches the cutoff. Returns the best certificate.
/// The master ends up solved, unless the result is empty: then the simplex failed. Throws OutOfRoom if a labelling
/// does.
std::optional<Certificate> generateColumns(const Context& context, Master& master, RouteSpace& space,
                                           const GenerationTerms& terms);

} // namespace routewright::exact
