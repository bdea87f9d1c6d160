#pragma once

#include "solver/scheduling/backward_label.h"

#include <span>
#include <vector>

namespace routewright::scheduling {

template <class State>
struct Priced {
    Cost cost;
    State state;
};

/// The heads or tails of one stretch of a route that no other beats, the cheapest first.
template <class State>
class ParetoSet {
public:
    [[nodiscard]] std::span<const Priced<State>> labels() const { return labels_; }
    void clear() { labels_.clear(); }

    void offer(const Truck& truck, Cost cost, const State& state) {
        auto place = labels_.begin();
        for (; place != labels_.end() && place->cost <= cost; ++place) {
            if (isAsFree(truck, place->state, state)) {
                return;
            }
        }
        const auto index = place - labels_.begin();
        labels_.erase(std::remove_if(place, labels_.end(),
                                     [&](const Priced<State>& other) { return isAsFree(truck, state, other.state); }),
                      labels_.end());
        labels_.insert(labels_.begin() + index, {cost, state});
    }

    /// Keeps the cheapest, and those of the rest that lead in time or in energy.
    void narrowTo(size_t width) {
        if (labels_.size() <= width) {
            return;
        }
        const auto rest = labels_.begin() + static_cast<std::ptrdiff_t>(width - 2);
        std::iter_swap(rest, std::ranges::min_element(rest, labels_.end(), {}, delayOf));
        std::iter_swap(rest + 1, std::ranges::min_element(rest + 1, labels_.end(), {}, drainOf));
        labels_.resize(width);
        std::ranges::sort(rest, labels_.end(), {}, &Priced<State>::cost);
    }

    /// Keeps about so many: the cheapest few, an even spread of the rest, and those that lead in time or in energy.
    void spreadTo(size_t width) {
        const size_t stride = 1 + (labels_.size() / width);
        const auto quickest = std::ranges::min_element(labels_, {}, delayOf);
        const auto thriftiest = std::ranges::min_element(labels_, {}, drainOf);
        auto kept = labels_.begin();
        for (auto label = labels_.begin(); label != labels_.end(); ++label) {
            if (const auto rank = static_cast<size_t>(label - labels_.begin());
                rank < width / 4 || rank % stride == 0 || label == quickest || label == thriftiest) {
                *kept++ = *label;
            }
        }
        labels_.erase(kept, labels_.end());
    }

private:
    static Duration delayOf(const Priced<State>& label) {
        if constexpr (std::same_as<State, ForwardLabel>) {
            return label.state.earliest;
        } else {
            return -label.state.latest;
        }
    }

    static Energy drainOf(const Priced<State>& label) {
        if constexpr (std::same_as<State, ForwardLabel>) {
            return label.state.used;
        } else {
            return -label.state.mostUsed;
        }
    }

    std::vector<Priced<State>> labels_;
};

/// Takes the heads one stop on, as far as they stay below the ceiling.
inline void extend(const Truck& truck, std::span<const Priced<ForwardLabel>> heads, const Node& from,
                   std::span<const RechargingPath> paths, const Node& to, Cost ceiling, ParetoSet<ForwardLabel>& next) {
    next.clear();
    for (const auto& [cost, head] : heads) {
        for (const RechargingPath& path : paths) {
            if (cost + path.cost >= ceiling) {
                break;
            }
            drive(truck, head, from, path, to, [&](int layovers, const ForwardLabel& further) {
                next.offer(truck, cost + path.cost + truck.layoverCost * layovers + latenessCost(truck, further, to),
                           further);
            });
        }
    }
}

/// Takes one tail a stop back, and adds what comes of it.
inline void offerLonger(const Truck& truck, const Node& from, std::span<const RechargingPath> paths, const Node& to,
                        const Priced<BackwardLabel>& tail, ParetoSet<BackwardLabel>& next) {
    for (const RechargingPath& path : paths) {
        driveBack(truck, from, path, to, tail.state, [&](int layovers, const BackwardLabel& longer) {
            next.offer(truck, tail.cost + path.cost + truck.layoverCost * layovers, longer);
        });
    }
}

/// Takes the tails one stop back.
inline void extend(const Truck& truck, const Node& from, std::span<const RechargingPath> paths, const Node& to,
                   std::span<const Priced<BackwardLabel>> tails, ParetoSet<BackwardLabel>& next) {
    next.clear();
    for (const Priced<BackwardLabel>& tail : tails) {
        offerLonger(truck, from, paths, to, tail, next);
    }
}

} // namespace routewright::scheduling
