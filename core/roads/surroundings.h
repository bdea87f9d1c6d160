#pragma once

#include "roads/turn_graph.h"

#include <boost/unordered/unordered_flat_map.hpp>

namespace routewright::roads {

/// The quickest ways between a stop and the graph's main part, over the drives and local streets round it.
class Surroundings {
public:
    enum Direction : std::uint8_t { Leaving, Arriving };

    /// The graph must outlive it.
    Surroundings(const TurnGraph& turns, std::span<const Spot> spots, Direction direction);

    /// Where a leg may go on from, or come to. On leaving, those are all vertices on the way, so that a stop in the
    /// same streets is met at its own.
    [[nodiscard]] const std::vector<Access>& ends() const { return ends_; }
    /// In the order of driving, between the stop's own arc and one of the ends.
    [[nodiscard]] std::vector<int> arcsTo(const Access& end) const;

private:
    struct Reached {
        Access access;
        int before = -1; ///< The vertex nearer to the stop.
        int arc = 0;     ///< Between the two.
    };

    Direction direction_;
    boost::unordered_flat_map<int, Reached> reached_;
    std::vector<Access> ends_;
};

} // namespace routewright::roads
