#include "roads/contraction.h"

#include "roads/frontier.h"
#include "roads/watch.h"

#include <numeric>
#include <utility>

namespace routewright::roads {
namespace {

/// Beyond this many links a vertex, contracting takes minutes and saves a thousand searches only a second.
constexpr size_t densestCore = 24;
/// A witness that is missed costs only a needless shortcut.
constexpr int settledForEstimate = 12;
constexpr int settledForWitness = 120;

struct Shortcut {
    int from;
    Link link;
};

void keepLighter(std::vector<Link>& links, Link link) {
    if (const auto same = std::ranges::find(links, link.other, &Link::other); same == links.end()) {
        links.push_back(link);
    } else if (link.weight < same->weight) {
        *same = link;
    }
}

/// In each round, all vertices that matter less than their neighbours go at once.
class Contractor {
public:
    explicit Contractor(const TurnGraph& turns)
        : size_(num_vertices(turns.graph())),
          depths_(size_),
          priorities_(size_),
          isChosen_(size_),
          isStale_(size_, 1),
          frontiers_(workerCount(), Frontier(size_)) {
        result_.out.resize(size_);
        result_.in.resize(size_);
        const TurnGraph::Graph& graph = turns.graph();
        for (const auto edge : boost::make_iterator_range(edges(graph))) {
            if (turns.isMain(edge)) {
                add({static_cast<int>(source(edge, graph)),
                     {graph[edge].weight, static_cast<int>(target(edge, graph)), -1 - graph[edge].arc}});
            }
        }
    }

    Contraction run() && {
        std::vector<int> left(size_);
        std::iota(left.begin(), left.end(), 0);
        std::vector<int> gone;
        while (!left.empty() && linksOf(left) < densestCore * left.size()) {
            report("Preparing the roads", std::pow(static_cast<double>(gone.size()) / static_cast<double>(size_), 4));
            inParallel(left.size(), {}, [&](size_t index, int worker) { rate(left[index], frontiers_[worker]); });
            inParallel(left.size(), {}, [&](size_t index, int /*worker*/) {
                isChosen_[left[index]] = mattersLeast(left[index]) ? 1 : 0;
            });
            const auto chosen = std::ranges::stable_partition(left, [&](int vertex) { return isChosen_[vertex] == 0; });
            remove(chosen);
            gone.insert(gone.end(), chosen.begin(), chosen.end());
            left.erase(chosen.begin(), chosen.end());
        }
        result_.coreSize = static_cast<int>(left.size());
        result_.order = std::move(left);
        result_.order.insert(result_.order.end(), gone.rbegin(), gone.rend());
        return std::move(result_);
    }

private:
    [[nodiscard]] size_t linksOf(const std::vector<int>& vertices) const {
        return std::ranges::fold_left(vertices, 0UZ,
                                      [&](size_t sum, int vertex) { return sum + result_.out[vertex].size(); });
    }

    void add(const Shortcut& shortcut) {
        if (const auto& [from, link] = shortcut; from != link.other) {
            keepLighter(result_.out[from], link);
            keepLighter(result_.in[link.other], {link.weight, from, link.via});
        }
    }

    /// Searches from one of the vertex's neighbours for ways round it.
    void searchAround(int vertex, int from, Weight limit, int mostSettled, Frontier& frontier) const {
        frontier.clear();
        frontier.offer(from, 0);
        for (int at = frontier.settle(); at >= 0 && mostSettled > 0; at = frontier.settle(), --mostSettled) {
            // Two that go in one round must not each be the other's witness, so one loses the tie.
            const Weight weight = frontier.weightAt(at) + (at < vertex ? isChosen_[at] : 0);
            for (const Link& link : result_.out[at]) {
                if (link.other != vertex && weight + link.weight <= limit) {
                    frontier.offer(link.other, weight + link.weight);
                }
            }
        }
    }

    void forEachShortcut(int vertex, int mostSettled, Frontier& frontier, const auto& take) const {
        const std::vector<Link>& out = result_.out[vertex];
        for (const Link& first : out.empty() ? std::span<const Link>() : result_.in[vertex]) {
            searchAround(vertex, first.other, first.weight + std::ranges::max(out, {}, &Link::weight).weight,
                         mostSettled, frontier);
            for (const Link& second : out) {
                if (frontier.weightAt(second.other) > first.weight + second.weight) {
                    take(Shortcut{first.other, {first.weight + second.weight, second.other, vertex}});
                }
            }
        }
    }

    void rate(int vertex, Frontier& frontier) {
        if (std::exchange(isStale_[vertex], 0) != 0) {
            size_t added = 0;
            forEachShortcut(vertex, settledForEstimate, frontier, [&](const Shortcut& /*shortcut*/) { ++added; });
            const size_t growth = 64 * added / (result_.out[vertex].size() + result_.in[vertex].size() + 1);
            // Scrambled, or a row of equal vertices would go one a round.
            const std::uint32_t tieBreak = static_cast<std::uint32_t>(vertex) * 2'654'435'761U;
            priorities_[vertex] = ((growth + (8 * depths_[vertex])) << 32U) + tieBreak;
        }
    }

    [[nodiscard]] bool mattersLeast(int vertex) const {
        const auto mattersMore = [&](const Link& link) { return priorities_[link.other] > priorities_[vertex]; };
        return std::ranges::all_of(result_.out[vertex], mattersMore) &&
               std::ranges::all_of(result_.in[vertex], mattersMore);
    }

    void remove(std::span<const int> chosen) {
        std::vector<std::vector<Shortcut>> shortcuts(chosen.size());
        inParallel(chosen.size(), {}, [&](size_t index, int worker) {
            forEachShortcut(chosen[index], settledForWitness, frontiers_[worker],
                            [&](const Shortcut& shortcut) { shortcuts[index].push_back(shortcut); });
        });
        for (size_t index = 0; index < chosen.size(); ++index) {
            unlink(chosen[index], result_.out, result_.in);
            unlink(chosen[index], result_.in, result_.out);
            std::ranges::for_each(shortcuts[index], [&](const Shortcut& shortcut) { add(shortcut); });
        }
    }

    void unlink(int vertex, const std::vector<std::vector<Link>>& own, std::vector<std::vector<Link>>& opposite) {
        for (const Link& link : own[vertex]) {
            std::erase_if(opposite[link.other], [&](const Link& back) { return back.other == vertex; });
            depths_[link.other] = std::max(depths_[link.other], depths_[vertex] + 1);
            isStale_[link.other] = 1;
        }
    }

    size_t size_;
    Contraction result_;
    std::vector<size_t> depths_;
    std::vector<std::uint64_t> priorities_;
    std::vector<std::uint8_t> isChosen_;
    std::vector<std::uint8_t> isStale_;
    std::vector<Frontier> frontiers_;
};

} // namespace

Contraction contract(const TurnGraph& turns) {
    return Contractor(turns).run();
}

} // namespace routewright::roads
