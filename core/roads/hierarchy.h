#pragma once

#include "roads/contraction.h"
#include "roads/frontier.h"

namespace routewright::roads {

/// Quickest ways in a contracted graph. A search from one end climbs to the core and crosses it; one from the other
/// end only climbs.
class Hierarchy {
public:
    using Ends = std::vector<Access>;
    struct Path {
        Weight weight = noWay;
        Access departure;
        std::vector<int> arcs; ///< Those between the two ends' own.
        Access arrival;
    };

    Hierarchy() = default;
    explicit Hierarchy(const TurnGraph& turns);

    static void pack(auto& own, auto& packer) {
        packEach(packer, own.rankOf_, own.coreSize_, own.sides_[Forward].firstLink, own.sides_[Forward].links,
                 own.sides_[Backward].firstLink, own.sides_[Backward].links);
    }

    /// Row by row, with `noWay` where there is none.
    [[nodiscard]] std::vector<Weight> table(const std::vector<Ends>& departures,
                                            const std::vector<Ends>& arrivals) const;

    /// For one thread at a time.
    [[nodiscard]] Path path(const Ends& departures, const Ends& arrivals);

private:
    enum Direction : std::uint8_t { Forward, Backward };
    struct Side {
        std::vector<size_t> firstLink;
        std::vector<Link> links;
        std::vector<int> parents; ///< For path(). -1 at the search's start.

        [[nodiscard]] std::span<const Link> of(int rank) const {
            return std::span(links).subspan(firstLink[rank], firstLink[rank + 1] - firstLink[rank]);
        }
    };

    /// visit(rank, weight) is called for each settled vertex, and may return false to end the search.
    void search(Direction direction, const Ends& ends, bool crossesCore, Frontier& frontier, const auto& visit,
                std::span<int> parents = {}) const;
    void unpack(int from, int to, std::vector<int>& arcs) const;

    std::vector<int> rankOf_; ///< By vertex. The core has the lowest.
    int coreSize_ = 0;
    std::array<Side, 2> sides_;
    std::vector<Frontier> pathFrontiers_;
};

} // namespace routewright::roads
