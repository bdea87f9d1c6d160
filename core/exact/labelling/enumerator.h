#pragma once

#include "exact/labelling/two_way.h"
#include "search/keys.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include <utility>

namespace routewright::exact {

/// Lists the elementary routes below a gap, one more stop at a time, with the backward labels as completion bounds.
///
/// A path replaces another with the same stops if it is as good by its true cost. A plan stays a plan, and no dearer,
/// when its routes are replaced so; it therefore keeps every cut, and its routes stay below the gap.
template <Resources R>
class Enumerator {
public:
    Enumerator(const TwoWay<R>& labels, const Enumeration& enumeration)
        : labels_(&labels), enumeration_(&enumeration), depot_(labels.network().depot), visited_(depot_ + 1) {}

    void run() && {
        next_.push_back({.label = {.state = labels_->resources().start()}, .vertex = depot_});
        std::vector<Path> layer;
        for (bool isFirst = true; !next_.empty(); isFirst = false) {
            heads_.clear();
            // Both layers keep their memory, which the system would be slow to hand out again.
            layer.swap(next_);
            next_.clear();
            for (const Path& path : layer) {
                if (path.isReplaced) {
                    continue;
                }
                labels_->network().pricing->limits->poll();
                recall(path);
                if (path.vertex == depot_ && !isFirst) {
                    enumeration_->onRoute(stops_, path.cost);
                } else {
                    extend(path);
                }
            }
        }
    }

private:
    using Forward = R::Forward;

    struct Path {
        Label<Forward> label; ///< Its parent is an index into the trail.
        double cost = 0;
        std::uint64_t key = 0; ///< Of its set of stops and its signature.
        int vertex = 0;
        int sibling = -1; ///< The next path with that key and vertex.
        bool isReplaced = false;
    };

    struct Step {
        int parent;
        int vertex;
    };

    void recall(const Path& path) {
        for (const int stop : stops_) {
            visited_[stop] = 0;
        }
        stops_.clear();
        for (Step step{path.label.parent, path.vertex}; step.parent >= 0; step = trail_[step.parent]) {
            if (step.vertex != depot_) {
                stops_.push_back(step.vertex);
                visited_[step.vertex] = 1;
            }
        }
        std::ranges::reverse(stops_);
    }

    void extend(const Path& path) {
        const R& resources = labels_->resources();
        const int parent = static_cast<int>(trail_.size());
        trail_.push_back({path.label.parent, path.vertex});
        for (const Hop& hop : labels_->network().forward[path.vertex]) {
            if (visited_[hop.vertex] != 0 || !labels_->join(path.label, path.vertex, hop, enumeration_->gap, true, [&] {
                    return labels_->network().pricing->ng->memoryOf(visited_, hop.vertex);
                })) {
                continue;
            }
            const auto goOn = [&](Choice /*choice*/, Forward&& state, double surcharge) {
                Path longer{.label = {.cost = path.label.cost,
                                      .state = std::move(state),
                                      .parity = path.label.parity,
                                      .parent = parent},
                            .cost = path.cost + (*enumeration_->costs)(path.vertex, hop.vertex) + surcharge,
                            .key = path.key + search::scatter(hop.vertex) +
                                   enumeration_->signatures(path.vertex, hop.vertex),
                            .vertex = hop.vertex};
                longer.label.cost +=
                    hop.cost + surcharge + labels_->network().pricing->subsets->visit(longer.label.parity, hop.vertex);
                offer(std::move(longer));
            };
            if (hop.vertex == depot_) {
                goOn({}, Forward(path.label.state),
                     resources.join(path.label.state, path.vertex, depot_, resources.end()));
            } else {
                forEachExtension(resources, path.label.state, path.vertex, hop.vertex, goOn);
            }
        }
    }

    /// Keys may collide, so the stops themselves have the last word.
    [[nodiscard]] bool followsTheVisited(const Path& path) const {
        for (Step step = trail_[path.label.parent]; step.parent >= 0; step = trail_[step.parent]) {
            if (visited_[step.vertex] == 0) {
                return false;
            }
        }
        return true;
    }

    [[nodiscard]] bool isAsGood(const Path& a, const Path& b) const {
        return a.cost + (a.vertex == depot_ ? 0 : labels_->resources().dominanceGap(a.label.state, b.label.state)) <=
               b.cost;
    }

    void offer(Path path) {
        int& head = heads_.try_emplace(path.key ^ search::scatter(-1 - path.vertex), -1).first->second;
        for (int index = head; index >= 0; index = next_[index].sibling) {
            Path& other = next_[index];
            if (!other.isReplaced && other.vertex == path.vertex && followsTheVisited(other)) {
                if (isAsGood(other, path)) {
                    return;
                }
                other.isReplaced = isAsGood(path, other);
            }
        }
        path.sibling = std::exchange(head, static_cast<int>(next_.size()));
        next_.push_back(std::move(path));
        // Two layers are alive at once, in growing vectors, beside the labels that bound them.
        if (trail_.size() + next_.size() > enumeration_->mostLabels ||
            8 * next_.size() * sizeof(Path) > labels_->network().pricing->mostBytes) {
            throw OutOfRoom();
        }
    }

    const TwoWay<R>* labels_;
    const Enumeration* enumeration_;
    int depot_;
    std::vector<Path> next_;
    boost::unordered_flat_map<std::uint64_t, int> heads_;
    std::vector<Step> trail_;
    std::vector<int> stops_;
    VertexSet visited_;
};

} // namespace routewright::exact
