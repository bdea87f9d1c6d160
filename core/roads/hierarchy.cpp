#include "roads/hierarchy.h"

#include "roads/core_sweep.h"
#include "roads/watch.h"

#include <numeric>

namespace routewright::roads {

Hierarchy::Hierarchy(const TurnGraph& turns) : rankOf_(num_vertices(turns.graph())) {
    Contraction contraction = contract(turns);
    coreSize_ = contraction.coreSize;
    for (int rank = 0; rank < std::ssize(rankOf_); ++rank) {
        rankOf_[contraction.order[rank]] = rank;
    }
    for (const Direction direction : {Forward, Backward}) {
        Side& side = sides_.at(direction);
        const auto links = std::move(direction == Forward ? contraction.out : contraction.in);
        side.links.reserve(
            std::ranges::fold_left(links, 0UZ, [](size_t sum, const auto& own) { return sum + own.size(); }));
        side.firstLink.push_back(0);
        for (const int vertex : contraction.order) {
            for (const Link& link : links[vertex]) {
                side.links.push_back({link.weight, rankOf_[link.other], link.via < 0 ? link.via : rankOf_[link.via]});
            }
            side.firstLink.push_back(side.links.size());
        }
    }
}

void Hierarchy::search(Direction direction, const Ends& ends, bool crossesCore, Frontier& frontier, const auto& visit,
                       std::span<int> parents) const {
    const auto offer = [&](int rank, Weight weight, int parent) {
        if (frontier.offer(rank, weight) && !parents.empty()) {
            parents[rank] = parent;
        }
    };
    frontier.clear();
    for (const Access& end : ends) {
        offer(rankOf_[end.vertex], end.weight, -1);
    }
    const Side& side = sides_.at(direction);
    for (int rank = frontier.settle(); rank >= 0 && visit(rank, frontier.weightAt(rank)); rank = frontier.settle()) {
        const Weight weight = frontier.weightAt(rank);
        for (const Link& link : crossesCore || rank >= coreSize_ ? side.of(rank) : std::span<const Link>()) {
            offer(link.other, weight + link.weight, rank);
        }
    }
}

/// After Knopp, Sanders, Schultes, Schulz and Wagner, "Computing Many-to-Many Shortest Paths Using Highway
/// Hierarchies".
std::vector<Weight> Hierarchy::table(const std::vector<Ends>& departures, const std::vector<Ends>& arrivals) const {
    // Crossing the core is the dear part, so the fewer do it.
    const bool isByRow = departures.size() <= arrivals.size();
    const std::vector<Ends>& crossers = isByRow ? departures : arrivals;
    const std::vector<Ends>& climbers = isByRow ? arrivals : departures;
    struct Note {
        int rank;
        int climber;
        Weight weight;
    };
    std::vector<Note> notes;
    std::vector<Frontier> frontiers(workerCount(), Frontier(rankOf_.size()));
    std::vector<size_t> firstNote(rankOf_.size() + 1);
    for (int climber = 0; climber < std::ssize(climbers); ++climber) {
        checkForStop();
        search(isByRow ? Backward : Forward, climbers[climber], false, frontiers.front(), [&](int rank, Weight weight) {
            notes.push_back({rank, climber, weight});
            ++firstNote[rank + 1];
            return true;
        });
    }
    std::ranges::stable_sort(notes, {}, &Note::rank);
    std::partial_sum(firstNote.begin(), firstNote.end(), firstNote.begin());

    const Direction crossing = isByRow ? Forward : Backward;
    std::vector<CoreSweep> sweeps(workerCount(), CoreSweep(coreSize_));
    std::vector<Weight> weights(departures.size() * arrivals.size());
    inParallel(crossers.size(), "Finding the legs", [&](size_t crosser, int worker) {
        std::vector<Weight> best(climbers.size(), noWay);
        const auto meet = [&](int rank, Weight weight) {
            for (const Note& note : std::span(notes).subspan(firstNote[rank], firstNote[rank + 1] - firstNote[rank])) {
                best[note.climber] = std::min(best[note.climber], weight + note.weight);
            }
        };
        CoreSweep& sweep = sweeps[worker];
        sweep.clear();
        search(crossing, crossers[crosser], false, frontiers[worker], [&](int rank, Weight weight) {
            rank < coreSize_ ? sweep.offer(rank, weight) : meet(rank, weight);
            return true;
        });
        sweep.run([&](int rank) { return sides_.at(crossing).of(rank); });
        for (int rank = 0; rank < coreSize_; ++rank) {
            if (firstNote[rank] != firstNote[rank + 1] && sweep.weightAt(rank) != noWay) {
                meet(rank, sweep.weightAt(rank));
            }
        }
        for (size_t climber = 0; climber < best.size(); ++climber) {
            weights[isByRow ? (crosser * arrivals.size()) + climber : (climber * arrivals.size()) + crosser] =
                best[climber];
        }
    });
    return weights;
}

Hierarchy::Path Hierarchy::path(const Ends& departures, const Ends& arrivals) {
    for (Side& side : std::span(sides_).subspan(pathFrontiers_.size())) {
        side.parents.resize(rankOf_.size());
        pathFrontiers_.emplace_back(rankOf_.size());
    }
    const Frontier& behind = pathFrontiers_[Backward];
    search(
        Backward, arrivals, false, pathFrontiers_[Backward], [](int /*rank*/, Weight /*weight*/) { return true; },
        sides_[Backward].parents);
    Path path;
    int meeting = -1;
    search(
        Forward, departures, true, pathFrontiers_[Forward],
        [&](int rank, Weight weight) {
            if (behind.weightAt(rank) != noWay && weight + behind.weightAt(rank) < path.weight) {
                path.weight = weight + behind.weightAt(rank);
                meeting = rank;
            }
            return weight < path.weight;
        },
        sides_[Forward].parents);
    if (meeting < 0) {
        return path;
    }

    std::vector<int> ranks;
    for (int rank = meeting; rank >= 0; rank = sides_[Forward].parents[rank]) {
        ranks.push_back(rank);
    }
    std::ranges::reverse(ranks);
    for (int rank = sides_[Backward].parents[meeting]; rank >= 0; rank = sides_[Backward].parents[rank]) {
        ranks.push_back(rank);
    }
    for (size_t step = 1; step < ranks.size(); ++step) {
        unpack(ranks[step - 1], ranks[step], path.arcs);
    }
    const auto lightestAt = [&](const Ends& ends, int rank) {
        return std::ranges::min(ends, {},
                                [&](const Access& end) { return rankOf_[end.vertex] == rank ? end.weight : noWay; });
    };
    path.departure = lightestAt(departures, ranks.front());
    path.arrival = lightestAt(arrivals, ranks.back());
    return path;
}

void Hierarchy::unpack(int from, int to, std::vector<int>& arcs) const {
    // The one that was contracted first holds the link.
    const std::span<const Link> links = from > to ? sides_[Forward].of(from) : sides_[Backward].of(to);
    const int via = std::ranges::find(links, std::min(from, to), &Link::other)->via;
    if (via < 0) {
        arcs.push_back(-1 - via);
    } else {
        unpack(from, via, arcs);
        unpack(via, to, arcs);
    }
}

} // namespace routewright::roads
