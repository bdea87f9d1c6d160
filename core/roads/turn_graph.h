#pragma once

#include "roads/network.h"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/range/iterator_range_core.hpp>

namespace routewright::roads {

/// A way into or out of the graph, over part of an arc.
struct Access {
    int vertex = 0;
    Weight weight = 0;
    int arc = 0;
    Spot spot;
};

/// The network as a graph in which every path is legal. A vertex is a junction. Near a turn restriction or a barrier
/// it is a junction together with the arcs that led there, which elsewhere would only make the graph four times larger.
class TurnGraph {
public:
    struct Drive {
        Weight weight = 0; ///< Of the turn and the arc.
        int arc = 0;
    };
    using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Drive, boost::no_property,
                                                     unsigned, unsigned>;

    /// The network must outlive it.
    TurnGraph(const Extract& extract, const Network& network, const Vehicle& vehicle);

    [[nodiscard]] const Graph& graph() const { return graph_; }

    /// True if it is in the largest strongly connected part, and no short link that a restriction leads over.
    [[nodiscard]] bool takesStops(int segment) const { return takesStops_[segment]; }
    /// A spot at a junction is on all its segments. If turns are restricted there, it moves a little into its own.
    [[nodiscard]] std::vector<Spot> spotsFor(Spot spot) const;

    [[nodiscard]] std::vector<Access> departures(std::span<const Spot> spots) const;
    [[nodiscard]] std::vector<Access> arrivals(std::span<const Spot> spots) const;

private:
    class Builder;

    void findMainPart();

    const Network* network_;
    Graph graph_;
    std::vector<int> vertexAfter_;           ///< By arc, for a vehicle that starts on it.
    std::multimap<int, int> moreVerticesAt_; ///< By junction.
    std::vector<bool> isRestricted_;         ///< By junction.
    std::vector<bool> takesStops_;
};

} // namespace routewright::roads
