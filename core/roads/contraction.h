#pragma once

#include "roads/turn_graph.h"

namespace routewright::roads {

struct Link {
    Weight weight = 0;
    int other = 0;
    int via = 0; ///< The vertex that a shortcut passes, or else -1 less the arc.
};

/// Each vertex with its links to and from those that were contracted later, or not at all.
struct Contraction {
    std::vector<std::vector<Link>> out;
    std::vector<std::vector<Link>> in;
    std::vector<int> order; ///< The core first, then the others from the last contracted to the first.
    int coreSize = 0;
};

/// After Geisberger, Sanders, Schultes and Delling, "Contraction Hierarchies: Faster and Simpler Hierarchical Routing
/// in Road Networks". It leaves a core once the rest grows dense, as it does in a grid of equal streets. Only the main
/// part has links.
[[nodiscard]] Contraction contract(const TurnGraph& turns);

} // namespace routewright::roads
