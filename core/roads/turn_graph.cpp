#include "roads/turn_graph.h"

#include "roads/turn_bans.h"

#include <boost/graph/filtered_graph.hpp>
#include <boost/graph/strong_components.hpp>

#include <ranges>

namespace routewright::roads {

class TurnGraph::Builder {
public:
    Builder(TurnGraph& result, const TurnBans& bans, const RoadRules& rules)
        : result_(&result),
          network_(result.network_),
          bans_(&bans),
          turningBack_(weightOf(1000ULL * rules.secondsToTurnBack, 0)),
          remembers_(result.isRestricted_) {}

    Graph build() && {
        widenMemory();
        for (int arc = 0; arc < 2 * network_->segmentCount(); ++arc) {
            result_->vertexAfter_.push_back(network_->isOpen(arc) ? vertexAfter({arc}) : -1);
        }
        for (int junction = 0; junction < network_->junctionCount(); ++junction) {
            for (const int arc : remembers_[junction] ? std::span<const int>() : network_->exitsOf(junction)) {
                if (network_->isOpen(arc)) {
                    add(junction, result_->vertexAfter_[arc], arc, 0);
                }
            }
        }
        // The list grows meanwhile.
        for (int done = 0; std::cmp_less(done, memories_.size()); ++done) {
            addTurns(network_->junctionCount() + done, memories_[done]);
        }
        return {boost::edges_are_sorted, ends_.begin(), ends_.end(), drives_.begin(),
                static_cast<unsigned>(network_->junctionCount() + memories_.size())};
    }

private:
    /// Turning back pays only to get round a restriction, so its price need be known only near one.
    void widenMemory() {
        constexpr int junctionsAway = 3;
        for (int step = 0; step < junctionsAway; ++step) {
            const std::vector<bool> before = remembers_;
            for (int arc = 0; arc < 2 * network_->segmentCount(); ++arc) {
                remembers_[network_->headOf(arc)] = remembers_[network_->headOf(arc)] || before[network_->tailOf(arc)];
            }
        }
    }

    int vertexAfter(const TurnBans::Arcs& driven) {
        const int junction = network_->headOf(driven.back());
        if (!remembers_[junction]) {
            return junction;
        }
        const auto [entry, isNew] =
            vertices_.emplace(bans_->memoryOf(driven), network_->junctionCount() + memories_.size());
        if (isNew) {
            memories_.push_back(entry->first);
            result_->moreVerticesAt_.emplace(junction, entry->second);
        }
        return entry->second;
    }

    void addTurns(int vertex, TurnBans::Arcs driven) {
        const int last = driven.back();
        const int junction = network_->headOf(last);
        driven.emplace_back();
        for (const int arc : network_->exitsOf(junction)) {
            driven.back() = arc;
            const bool turnsBack = arc == Network::reverseOf(last);
            if (network_->isOpen(arc) && (turnsBack || !network_->isBlocked(junction)) && !bans_->forbids(driven)) {
                add(vertex, vertexAfter(driven), arc, turnsBack ? turningBack_ : 0);
            }
        }
    }

    void add(int from, int to, int arc, Weight turn) {
        ends_.emplace_back(from, to);
        drives_.push_back({turn + network_->weightOn(arc, network_->lengthOf(arc)), arc});
    }

    TurnGraph* result_;
    const Network* network_;
    const TurnBans* bans_;
    Weight turningBack_;
    std::vector<bool> remembers_;
    std::map<TurnBans::Arcs, int> vertices_;
    std::vector<TurnBans::Arcs> memories_;
    std::vector<std::pair<unsigned, unsigned>> ends_;
    std::vector<Drive> drives_;
};

TurnGraph::TurnGraph(const Extract& extract, const Network& network, const RoadRules& rules) : network_(&network) {
    const TurnBans bans(extract, network, rules);
    for (int junction = 0; junction < network.junctionCount(); ++junction) {
        isRestricted_.push_back(network.isBlocked(junction));
    }
    for (const TurnBans::Arcs& arcs : bans.all()) {
        for (const int arc : arcs | std::views::drop(1)) {
            isRestricted_[network.tailOf(arc)] = true;
        }
    }
    graph_ = Builder(*this, bans, rules).build();
    findMainPart();
    findConnected();
    for (int segment = 0; segment < network.segmentCount(); ++segment) {
        takesStops_.push_back(network.frontageOf(segment) != Frontage::None);
    }
    for (const TurnBans::Arcs& arcs : bans.all()) {
        for (size_t via = 1; via + 1 < arcs.size(); ++via) {
            // A longer one is a street with customers of its own, not just a link between two carriageways.
            constexpr std::uint32_t longestLink = 6000;
            takesStops_[arcs[via] / 2] = takesStops_[arcs[via] / 2] && network.lengthOf(arcs[via]) > longestLink;
        }
    }
}

/// The longest strongly connected part, and any other that is large, as on an island.
void TurnGraph::findMainPart() {
    constexpr unsigned fewestVertices = 5000;
    struct IsThrough {
        const TurnGraph* turns = nullptr;
        bool operator()(Graph::edge_descriptor edge) const {
            return !turns->network_->isLocal(turns->graph_[edge].arc);
        }
    };
    const boost::filtered_graph through(graph_, IsThrough{this});
    std::vector<unsigned> parts(num_vertices(graph_));
    const unsigned count = boost::strong_components(
        through, boost::make_iterator_property_map(parts.begin(), get(boost::vertex_index, graph_)));
    std::vector<double> metres(count);
    for (const auto edge : boost::make_iterator_range(edges(through))) {
        const unsigned part = parts[source(edge, graph_)];
        metres[part] += part == parts[target(edge, graph_)] ? metresOf(graph_[edge].weight) : 0;
    }
    std::vector<unsigned> sizes(count);
    std::ranges::for_each(parts, [&](unsigned part) { ++sizes[part]; });
    const double longest = std::ranges::fold_left(metres, 1e-3, std::ranges::max);
    for (const unsigned part : parts) {
        isMain_.push_back(metres[part] == longest || sizes[part] >= fewestVertices);
    }
    for (const auto edge : boost::make_iterator_range(edges(graph_))) {
        sideEdges_.insert(sideEdges_.end(), isMain(target(edge, graph_)) ? 0 : 1, edge);
    }
    std::ranges::stable_sort(sideEdges_, {}, [this](Graph::edge_descriptor edge) { return target(edge, graph_); });
}

std::span<const TurnGraph::Graph::edge_descriptor> TurnGraph::edgesInto(int vertex) const {
    return std::ranges::equal_range(sideEdges_, static_cast<unsigned>(vertex), {},
                                    [this](Graph::edge_descriptor edge) { return target(edge, graph_); });
}

void TurnGraph::findConnected() {
    const auto spread = [this](bool isOnward) {
        std::vector<bool> isReached = isMain_;
        std::vector<unsigned> open;
        const auto follow = [&](Graph::edge_descriptor edge) {
            const auto [from, to] = std::pair(source(edge, graph_), target(edge, graph_));
            if (const unsigned next = isOnward ? to : from; isReached[isOnward ? from : to] && !isReached[next]) {
                isReached[next] = true;
                open.push_back(next);
            }
        };
        std::for_each(edges(graph_).first, edges(graph_).second, follow);
        while (!open.empty()) {
            const unsigned vertex = open.back();
            open.pop_back();
            if (isOnward) {
                std::for_each(out_edges(vertex, graph_).first, out_edges(vertex, graph_).second, follow);
            } else {
                std::ranges::for_each(edgesInto(static_cast<int>(vertex)), follow);
            }
        }
        return isReached;
    };
    const std::vector<bool> isReached = spread(true);
    const std::vector<bool> leadsBack = spread(false);
    isConnected_.resize(network_->segmentCount());
    for (const auto edge : boost::make_iterator_range(edges(graph_))) {
        if (isReached[source(edge, graph_)] && leadsBack[target(edge, graph_)]) {
            isConnected_[graph_[edge].arc / 2] = true;
        }
    }
}

std::vector<Spot> TurnGraph::spotsFor(Spot spot) const {
    const std::uint32_t length = network_->lengthOf(2 * spot.segment);
    if (spot.offset > 0 && spot.offset < length) {
        return {spot};
    }
    const int junction = network_->tailOf((2 * spot.segment) + (spot.offset == 0 ? 0 : 1));
    if (isRestricted_[junction]) {
        const std::uint32_t inside = std::min(100U, length / 2);
        return {{spot.segment, spot.offset == 0 ? inside : length - inside}};
    }
    std::vector<Spot> spots;
    for (const int arc : network_->exitsOf(junction)) {
        if (arc / 2 == spot.segment || (!network_->isLocal(arc) && !network_->isLocal(Network::reverseOf(arc)))) {
            spots.push_back({arc / 2, arc % 2 == 0 ? 0 : network_->lengthOf(arc)});
        }
    }
    return spots;
}

std::vector<Access> TurnGraph::departures(std::span<const Spot> spots) const {
    std::vector<Access> found;
    for (const Spot spot : spots) {
        for (const int arc : {2 * spot.segment, (2 * spot.segment) + 1}) {
            if (network_->isOpen(arc)) {
                found.push_back({vertexAfter_[arc],
                                 network_->weightOn(arc, network_->lengthOf(arc) - network_->along(arc, spot)), arc,
                                 spot});
            }
        }
    }
    return found;
}

std::vector<Access> TurnGraph::arrivals(std::span<const Spot> spots) const {
    std::vector<Access> found;
    const auto addFrom = [&](int vertex, int arc, Spot spot) {
        for (const auto edge : boost::make_iterator_range(out_edges(static_cast<unsigned>(vertex), graph_))) {
            if (graph_[edge].arc == arc) {
                const Weight turn = graph_[edge].weight - network_->weightOn(arc, network_->lengthOf(arc));
                found.push_back({vertex, turn + network_->weightOn(arc, network_->along(arc, spot)), arc, spot});
            }
        }
    };
    for (const Spot spot : spots) {
        for (const int arc : {2 * spot.segment, (2 * spot.segment) + 1}) {
            addFrom(network_->tailOf(arc), arc, spot);
            const auto [first, last] = moreVerticesAt_.equal_range(network_->tailOf(arc));
            for (const int vertex : std::ranges::subrange(first, last) | std::views::values) {
                addFrom(vertex, arc, spot);
            }
        }
    }
    return found;
}

} // namespace routewright::roads
