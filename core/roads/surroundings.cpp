#include "roads/surroundings.h"

#include <queue>

namespace routewright::roads {

Surroundings::Surroundings(const TurnGraph& turns, std::span<const Spot> spots, Direction direction)
    : direction_(direction) {
    using Entry = std::pair<Weight, int>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    const auto offer = [&](const Reached& way) {
        const auto [known, isNew] = reached_.try_emplace(way.access.vertex, way);
        if (isNew || way.access.weight < known->second.access.weight) {
            known->second = way;
            open.emplace(way.access.weight, way.access.vertex);
        }
    };
    const std::vector<Access> own = direction == Leaving ? turns.departures(spots) : turns.arrivals(spots);
    std::ranges::for_each(own, [&](const Access& access) { offer({access}); });
    const TurnGraph::Graph& graph = turns.graph();
    while (!open.empty()) {
        const auto [weight, vertex] = open.top();
        open.pop();
        const Access access = reached_.at(vertex).access;
        if (weight != access.weight) {
            continue;
        }
        if (direction == Leaving || turns.isMain(vertex) || std::ranges::contains(own, vertex, &Access::vertex)) {
            ends_.push_back(access);
        }
        if (turns.isMain(vertex)) {
            continue;
        }
        const auto follow = [&](TurnGraph::Graph::edge_descriptor edge) {
            const unsigned next = direction == Leaving ? target(edge, graph) : source(edge, graph);
            offer({{static_cast<int>(next), access.weight + graph[edge].weight, access.arc, access.spot},
                   access.vertex,
                   graph[edge].arc});
        };
        if (direction == Leaving) {
            const auto [first, last] = out_edges(static_cast<unsigned>(vertex), graph);
            std::for_each(first, last, follow);
        } else {
            std::ranges::for_each(turns.edgesInto(vertex), follow);
        }
    }
}

std::vector<int> Surroundings::arcsTo(const Access& end) const {
    std::vector<int> arcs;
    for (Reached way = reached_.at(end.vertex); way.before >= 0; way = reached_.at(way.before)) {
        arcs.push_back(way.arc);
    }
    if (direction_ == Leaving) {
        std::ranges::reverse(arcs);
    }
    return arcs;
}

} // namespace routewright::roads
