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
///
/// Its main part is what all traffic may drive through, to everywhere and back. The rest, such as drives and streets
/// for residents, is only for the ends of a leg.
class TurnGraph {
public:
    struct Drive {
        Weight weight = 0; ///< Of the turn and the arc.
        int arc = 0;
    };
    using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Drive, boost::no_property,
                                                     unsigned, unsigned>;

    /// The network must outlive it.
    TurnGraph(const Extract& extract, const Network& network, const RoadRules& rules);

    [[nodiscard]] const Graph& graph() const { return graph_; }

    [[nodiscard]] bool isMain(size_t vertex) const { return isMain_[vertex]; }
    [[nodiscard]] bool isMain(Graph::edge_descriptor edge) const {
        return isMain(source(edge, graph_)) && isMain(target(edge, graph_)) && !network_->isLocal(graph_[edge].arc);
    }
    /// For a vertex outside the main part.
    [[nodiscard]] std::span<const Graph::edge_descriptor> edgesInto(int vertex) const;

    /// False where nobody may stand, and on a short link that a restriction leads over.
    [[nodiscard]] bool takesStops(int segment) const { return takesStops_[segment]; }
    /// True if a vehicle can get there from the main part, and back.
    [[nodiscard]] bool isConnected(int segment) const { return isConnected_[segment]; }
    /// A spot at a junction is on all its segments. If turns are restricted there, it moves a little into its own.
    [[nodiscard]] std::vector<Spot> spotsFor(Spot spot) const;

    [[nodiscard]] std::vector<Access> departures(std::span<const Spot> spots) const;
    [[nodiscard]] std::vector<Access> arrivals(std::span<const Spot> spots) const;

private:
    class Builder;

    void findMainPart();
    void findConnected();

    const Network* network_;
    Graph graph_;
    std::vector<int> vertexAfter_;           ///< By arc, for a vehicle that starts on it.
    std::multimap<int, int> moreVerticesAt_; ///< By junction.
    std::vector<bool> isRestricted_;         ///< By junction.
    std::vector<bool> isMain_;
    std::vector<Graph::edge_descriptor> sideEdges_; ///< Those that end outside the main part, by their targets.
    std::vector<bool> takesStops_;
    std::vector<bool> isConnected_;
};

} // namespace routewright::roads
