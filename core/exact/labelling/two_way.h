#pragma once

#include "exact/labelling/one_way.h"
#include "exact/labelling/resources.h"

#include <future>
#include <optional>

namespace routewright::exact {

/// Both directions' labels for one pricing problem, and how they join into routes. The buckets follow Sadykov, Uchoa
/// and Pessoa, "A Bucket Graph-Based Labeling Algorithm with Application to Vehicle Routing".
template <Resources R>
class TwoWay {
public:
    using Forward = R::Forward;
    using Backward = R::Backward;

    /// Labels each direction up to the middle, a share of the progress. Only routes below the ceiling are of interest.
    TwoWay(const R& resources, const Pricing& pricing, Effort effort, double middle, double ceiling)
        : resources_(&resources),
          network_(pricing, spansOf(resources, *pricing.graph), resources.limit(),
                   knapsackOf(resources) != nullptr ? Effort::Exact : effort),
          middle_(middle < 1 ? middle * network_.limit : infinity),
          forward_(resources, network_, network_.forward, resources.start(), effort),
          backward_(resources, network_, network_.backward, resources.end(), effort) {
        const auto all = [](const auto&... /*extension*/) { return true; };
        const auto advance = [&](auto& oneWay, int direction, double frontier) {
            if (const Knapsack* knapsack = knapsackOf(resources); knapsack != nullptr && frontier > 0) {
                oneWay.pruneBy(CompletionBounds(network_, *knapsack, direction), ceiling);
            }
            oneWay.advanceTo(frontier, all);
        };
        both([&] { advance(forward_, 1, middle_); },
             [&] { advance(backward_, -1, network_.limit - middle_ + network_.rounding); });
    }
    TwoWay(const TwoWay&) = delete;
    TwoWay(TwoWay&&) = delete;
    TwoWay& operator=(const TwoWay&) = delete;
    TwoWay& operator=(TwoWay&&) = delete;
    ~TwoWay() = default;

    [[nodiscard]] const R& resources() const { return *resources_; }
    [[nodiscard]] const Network& network() const { return network_; }
    [[nodiscard]] double middle() const { return middle_; }

    template <class State>
    [[nodiscard]] const auto& oneWay() const {
        return std::get<const OneWayLabelling<R, State>&>(std::tie(forward_, backward_));
    }

    /// Takes a direction on past the middle, with only the labels that the other can complete below the gap.
    template <class State>
    void complete(double gap) {
        std::get<OneWayLabelling<R, State>&>(std::tie(forward_, backward_))
            .advanceTo(infinity, [&](const Label<State>& label, int vertex, const Hop& hop) {
                return joinsBelow(label, vertex, hop, gap);
            });
    }

    struct Join {
        double cost;
        int index; ///< Of the other direction's label.
    };

    /// The cheapest route below the ceiling that continues the label over the hop, or with `any` the first found.
    /// A forward label f and a backward label b join if their ng-memories share no stop, and then cost
    ///   f.cost + hop.cost + resources.join(f, b) + b.cost + the penalties of the subset rows odd in both.
    /// `carry` gives the label's ng-memory at the far end, and is called only if it matters.
    template <class State, class Carry>
    [[nodiscard]] std::optional<Join> join(const Label<State>& label, int vertex, const Hop& hop, double ceiling,
                                           bool any, Carry carry) const {
        constexpr bool isForward = std::same_as<State, Forward>;
        const auto& others = oneWay<std::conditional_t<isForward, Backward, Forward>>().at(hop.vertex);
        const double progress = resources_->progress(label.state);
        const double room = std::min<double>(hop.farRoom, network_.limit + network_.rounding - progress - hop.span);
        const int bucket = network_.bucketOf(room);
        const double base = label.cost + hop.cost;
        double left = ceiling - base;
        if (others.leastCostUpTo(bucket) >= left || progress > hop.room || room < 0 || (label.ng & hop.ngBit) != 0) {
            return std::nullopt;
        }

        std::optional<Join> best;
        others.anyUpTo(bucket, left, {carry(), tagOf(*resources_, label.state)}, [&](const auto& other, int index) {
            double cost = other.cost;
            if constexpr (isForward) {
                cost += resources_->join(label.state, vertex, hop.vertex, other.state);
            } else {
                cost += resources_->join(other.state, hop.vertex, vertex, label.state);
            }
            cost += network_.pricing->subsets->ofJoin(label.parity, other.parity, left - cost);
            if (cost >= left) {
                return false;
            }
            left = cost;
            best = {base + cost, index};
            return any;
        });
        return best;
    }

    template <class State>
    [[nodiscard]] std::optional<Join> join(const Label<State>& label, int vertex, const Hop& hop, double ceiling,
                                           bool any) const {
        return join(label, vertex, hop, ceiling, any,
                    [&] { return network_.pricing->ng->carry(label.ng, vertex, hop.vertex); });
    }

    template <class State>
    [[nodiscard]] bool joinsBelow(const Label<State>& label, int vertex, const Hop& hop, double ceiling) const {
        return join(label, vertex, hop, ceiling, true).has_value();
    }

    /// Runs the two side by side, if that is worth a thread and there is a core for it.
    template <class First, class Second>
    void both(First first, Second second) const {
        const Pricing& pricing = *network_.pricing;
        const bool isParallel = pricing.isWorthAThread && pricing.limits->hasSpareCore();
        std::future<void> other = std::async(isParallel ? std::launch::async : std::launch::deferred, second);
        first();
        other.get();
    }

private:
    /// With a knapsack, completion bounds choose a heuristic's arcs, so the network keeps them all.
    [[nodiscard]] static const Knapsack* knapsackOf(const R& resources) {
        if constexpr (HasKnapsack<R, Forward>) {
            return resources.knapsack();
        }
        return nullptr;
    }

    [[nodiscard]] static std::vector<double> spansOf(const R& resources, const Graph& graph) {
        std::vector<double> spans(graph.size());
        std::ranges::transform(graph, spans.begin(), [&](const Arc& arc) { return resources.span(arc.from, arc.to); });
        return spans;
    }

    const R* resources_;
    Network network_;
    double middle_;
    OneWayLabelling<R, Forward> forward_;
    OneWayLabelling<R, Backward> backward_;
};

} // namespace routewright::exact
