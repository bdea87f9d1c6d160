#pragma once

#include "exact/labelling/completion_bounds.h"
#include "exact/labelling/label_store.h"
#include "exact/labelling/resources.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include <algorithm>
#include <optional>
#include <ranges>
#include <utility>

namespace routewright::exact {

/// The labels of one direction. They are settled bucket by bucket, cheapest first, so none is ever taken back.
///
/// A label at i extends to a stop j that is not in its ng-memory:
///   cost'   = cost + reducedCost(i, j) + surcharge + the penalties of the odd subset rows that contain j
///   ng'     = the members of ng that are in j's ng set, and j
///   parity' = parity, cleared for the rows whose memory lacks j, and flipped for those that contain j
/// The resources give the new state and the surcharge.
template <class R, class State>
class OneWayLabelling {
public:
    OneWayLabelling(const R& resources, const Network& network, const Hops& hops, State root, Effort effort)
        : resources_(&resources),
          network_(&network),
          hops_(&hops),
          subsets_(network.pricing->subsets),
          effort_(effort),
          stores_(network.depot + 1),
          byVertex_(network.depot),
          classes_(HasDominanceClasses<R, State> ? network.depot : 0) {
        if (effort >= Effort::Thorough && !HasDominanceClasses<R, State> && subsets_->isEmpty()) {
            cleanest_.resize(network.depot * Network::bucketCount);
        }
        const std::uint16_t tag = tagOf(resources, root);
        stores_.back().push({.state = std::move(root)}, tag);
        stores_.back().closeRun(0);
    }

    [[nodiscard]] const LabelStore<State>& at(int vertex) const { return stores_[vertex]; }
    [[nodiscard]] std::span<const Hop> hopsFrom(int vertex) const { return (*hops_)[vertex]; }
    [[nodiscard]] size_t labelCount() const { return labelCount_; }

    /// Later extensions drop the paths whose completion bounds are not below the ceiling.
    void pruneBy(CompletionBounds completionBounds, double ceiling) {
        completionBounds_ = std::move(completionBounds);
        ceiling_ = ceiling;
    }

    /// Settles the labels up to that much progress. `isWanted(label, vertex, hop)` filters the new extensions.
    template <class IsWanted>
    void advanceTo(double frontier, IsWanted isWanted) {
        const double passed = std::exchange(frontier_, frontier);
        for (int vertex = 0; vertex <= network_->depot; ++vertex) {
            extendFrom(vertex, 0, passed, isWanted);
        }
        for (int bucket = 0; bucket < Network::bucketCount; ++bucket) {
            // A short arc leads back into the same bucket.
            while (!pending_[bucket].empty()) {
                for (const Candidate& candidate : std::exchange(pending_[bucket], {})) {
                    byVertex_[candidate.to].push_back(candidate);
                }
                for (int vertex = 0; vertex < network_->depot; ++vertex) {
                    const int first = stores_[vertex].size();
                    settle(vertex, bucket);
                    extendFrom(vertex, first, -infinity, isWanted);
                }
            }
        }
    }

    /// The label's stops, from its own back to the depot.
    void appendPath(std::vector<int>& stops, int vertex, int index) const {
        while (vertex != network_->depot) {
            stops.push_back(vertex);
            const Label<State>& label = stores_[vertex][index];
            vertex = label.parentVertex;
            index = label.parent;
        }
    }

private:
    struct NoChoice {
        NoChoice(Choice /*only*/) {}
    };

    /// An extension that waits for its bucket. Most are dominated, so it is little more than a pointer to its parent.
    struct Candidate {
        double cost;
        int parent;
        std::uint16_t from;
        std::uint16_t to;
        [[no_unique_address]] std::conditional_t<HasChoices<R, State>, Choice, NoChoice> choice;
    };

    /// A candidate that remembers nothing, so that its cost and state alone decide what it dominates.
    struct Clean {
        double cost = infinity;
        State state;
    };

    /// True if a clean candidate dominates the extension. Most over long arcs end here, after a few comparisons.
    [[nodiscard]] bool isOutdone(double cost, const State& state, int vertex, int bucket) const {
        constexpr int bucketsBack = 12;
        if (cleanest_.empty()) {
            return false;
        }
        const Clean* own = &cleanest_[(vertex * Network::bucketCount) + bucket];
        for (int back = 0; back <= std::min(bucket, bucketsBack); ++back) {
            if (const Clean& other = own[-back];
                other.cost <= cost && other.cost + resources_->dominanceGap(other.state, state) <= cost) {
                return true;
            }
        }
        return false;
    }

    void noteIfClean(const Label<State>& parent, int from, int to, Clean candidate, int bucket) {
        if (!cleanest_.empty() && parent.lightVisits == 0) {
            Clean& known = cleanest_[(to * Network::bucketCount) + bucket];
            if (candidate.cost < known.cost && network_->pricing->ng->carry(parent.ng, from, to) == 0) {
                known = std::move(candidate);
            }
        }
    }

    /// The hops whose completion bounds stay below the ceiling; short of exact effort, only the best few.
    [[nodiscard]] std::span<const Hop> hopsWorthTrying(const Label<State>& label, int vertex) {
        if constexpr (HasKnapsack<R, State>) {
            if (completionBounds_) {
                const CompletionBounds::Outlook outlook(*completionBounds_, resources_->burdenOf(label.state, vertex));
                ranked_.clear();
                for (const Hop& hop : hopsFrom(vertex)) {
                    const bool isBarred = hop.vertex == network_->depot || (label.ng & hop.ngBit) != 0;
                    if (const double least = isBarred ? infinity : label.cost + hop.cost + outlook.beyond(hop.vertex);
                        least < ceiling_) {
                        ranked_.emplace_back(least, static_cast<int>(&hop - hopsFrom(vertex).data()));
                    }
                }
                constexpr std::array mostHops{4, 8, 24, std::numeric_limits<int>::max()};
                keepLeast(ranked_, mostHops[std::to_underlying(vertex == network_->depot ? Effort::Exact : effort_)]);
                hopeful_.clear();
                for (const auto& [least, index] : ranked_) {
                    hopeful_.push_back(hopsFrom(vertex)[index]);
                }
                return hopeful_;
            }
        }
        return hopsFrom(vertex);
    }

    /// Open pairs flatter a label's cost, so where a run has room for only a few, their completion bounds choose.
    void keepMostHopeful(int vertex, int count) {
        if constexpr (HasKnapsack<R, State>) {
            if (completionBounds_ && std::ssize(order_) > count) {
                for (auto& [cost, index] : order_) {
                    cost += CompletionBounds::Outlook(*completionBounds_,
                                                      resources_->burdenOf(survivors_[index].state, vertex))
                                .from(vertex);
                }
                keepLeast(order_, count);
                for (auto& [cost, index] : order_) {
                    cost = survivors_[index].cost;
                }
            }
        }
    }

    static void keepLeast(std::vector<std::pair<double, int>>& entries, int count) {
        if (std::ssize(entries) > count) {
            std::ranges::nth_element(entries, entries.begin() + count);
            entries.resize(count);
        }
    }

    /// Queues the extensions of the labels from `first` on whose progress is above `passed` and within the frontier.
    template <class IsWanted>
    void extendFrom(int vertex, int first, double passed, IsWanted isWanted) {
        for (int index = first; index < stores_[vertex].size(); ++index) {
            const Label<State>& label = stores_[vertex][index];
            const double progress = resources_->progress(label.state);
            for (const Hop& hop : hopsWorthTrying(label, vertex)) {
                if (progress > hop.room || progress + hop.span > frontier_ + network_->rounding ||
                    (label.ng & hop.ngBit) != 0 || hop.vertex == network_->depot ||
                    label.lightVisits + network_->light[hop.vertex] > network_->lightCount) {
                    continue;
                }
                std::optional<bool> wanted;
                const auto consider = [&](Choice choice, State&& state, double surcharge) {
                    const double cost = label.cost + hop.cost + surcharge;
                    const double reached = resources_->progress(state);
                    const int bucket = network_->bucketOf(reached);
                    if (reached <= passed || reached > frontier_ || isOutdone(cost, state, hop.vertex, bucket)) {
                        return;
                    }
                    wanted = wanted ? *wanted : isWanted(label, vertex, hop);
                    if (*wanted) {
                        pending_[bucket].push_back(
                            {cost, index, static_cast<std::uint16_t>(vertex), hop.vertex, choice});
                        ++candidateCount_;
                        noteIfClean(label, vertex, hop.vertex, {cost, std::move(state)}, bucket);
                    }
                };
                forEachExtension(*resources_, label.state, vertex, hop.vertex, consider);
            }
            checkLimits();
        }
    }

    [[nodiscard]] Label<State> labelOf(const Candidate& candidate) const {
        Label<State> label = stores_[candidate.from][candidate.parent];
        if constexpr (HasChoices<R, State>) {
            resources_->choose(label.state, candidate.from, candidate.to, candidate.choice);
        } else {
            resources_->extend(label.state, candidate.from, candidate.to);
        }
        label.cost = candidate.cost + subsets_->visit(label.parity, candidate.to);
        label.ng = network_->pricing->ng->carry(label.ng, candidate.from, candidate.to) | 1U;
        label.lightVisits += network_->light[candidate.to];
        label.parent = candidate.parent;
        label.parentVertex = candidate.from;
        return label;
    }

    /// Stores the undominated candidates as one run. Taken cheapest first, each need only face the labels before it.
    void settle(int vertex, int bucket) {
        std::vector<Candidate>& candidates = byVertex_[vertex];
        if (candidates.empty()) {
            return;
        }
        candidateCount_ -= candidates.size();
        LabelStore<State>& store = stores_[vertex];
        survivors_.clear();
        order_.clear();
        for (const Candidate& candidate : candidates) {
            Label<State> label = labelOf(candidate);
            if (!isDominatedByEarlierRuns(label, vertex, bucket)) {
                order_.emplace_back(label.cost, static_cast<int>(survivors_.size()));
                survivors_.push_back(std::move(label));
            }
            checkLimits();
        }
        candidates.clear();
        constexpr std::array mostInARun{1, 4, 40, std::numeric_limits<int>::max()};
        keepMostHopeful(vertex, mostInARun[std::to_underlying(effort_)]);
        std::ranges::sort(order_);

        const int first = store.size();
        for (const auto& [cost, index] : order_) {
            Label<State>& label = survivors_[index];
            if (store.size() - first == mostInARun[std::to_underlying(effort_)]) {
                break;
            }
            if (!isDominatedFrom(first, label, vertex)) {
                if constexpr (HasDominanceClasses<R, State>) {
                    classes_[vertex][resources_->dominanceClassOf(label.state)].emplace_back(label.cost, store.size());
                }
                const std::uint16_t tag = tagOf(*resources_, label.state);
                store.push(std::move(label), tag);
                ++labelCount_;
            }
            checkLimits();
        }
        store.closeRun(bucket);
    }

    [[nodiscard]] bool isDominatedByEarlierRuns(const Label<State>& label, int vertex, int bucket) const {
        if constexpr (HasDominanceClasses<R, State>) {
            if (effort_ >= Effort::Thorough) {
                return isDominatedFrom(0, label, vertex);
            }
        }
        const Sieve sieve{static_cast<NgSets::Memory>(effort_ == Effort::Quick ? 0 : ~label.ng),
                          tagOf(*resources_, label.state)};
        return stores_[vertex].anyUpTo(bucket, label.cost, sieve, [&](const Label<State>& other, int /*index*/) {
            return dominates(other, label);
        });
    }

    /// True if one of the vertex's labels from `first` on dominates the label.
    [[nodiscard]] bool isDominatedFrom(int first, const Label<State>& label, int vertex) const {
        const LabelStore<State>& store = stores_[vertex];
        if constexpr (HasDominanceClasses<R, State>) {
            const auto found = classes_[vertex].find(resources_->dominanceClassOf(label.state));
            const auto isInRange = [&](const std::pair<double, int>& entry) { return entry.second >= first; };
            return found != classes_[vertex].end() &&
                   std::ranges::any_of(found->second | std::views::reverse | std::views::take_while(isInRange),
                                       [&](const std::pair<double, int>& entry) {
                                           return entry.first <= label.cost && dominates(store[entry.second], label);
                                       });
        }
        return std::ranges::any_of(store.from(first),
                                   [&](const Label<State>& other) { return dominates(other, label); });
    }

    /// `a`, which costs no more than `b`, dominates it if it remembers no stop that `b` does not, has no more light
    /// visits, and  a.cost + dominanceGap(a, b) + the penalties of the subset rows odd in `a` alone <= b.cost.
    /// Short of exact effort the penalties are ignored, and with quick effort the memory and the visits too.
    [[nodiscard]] bool dominates(const Label<State>& a, const Label<State>& b) const {
        if (effort_ == Effort::Quick) {
            return a.cost + resources_->dominanceGap(a.state, b.state) <= b.cost;
        }
        if ((a.ng & ~b.ng) != 0 || a.lightVisits > b.lightVisits) {
            return false;
        }
        const double lead = b.cost - a.cost - resources_->dominanceGap(a.state, b.state);
        return lead >= 0 && (effort_ != Effort::Exact || subsets_->risksAtMost(a.parity, b.parity, lead));
    }

    void checkLimits() {
        if (++steps_ % 128 != 0) {
            return;
        }
        const Pricing& pricing = *network_->pricing;
        pricing.limits->poll();
        // A growing vector holds up to twice its contents, and each direction has half of the memory.
        const size_t bytes =
            ((labelCount_ + survivors_.size()) * sizeof(Label<State>)) + (candidateCount_ * sizeof(Candidate));
        if (labelCount_ > pricing.mostLabels || 4 * bytes > pricing.mostBytes) {
            throw OutOfRoom();
        }
    }

    const R* resources_;
    const Network* network_;
    const Hops* hops_;
    const SubsetPrices* subsets_;
    Effort effort_;
    double frontier_ = -infinity;
    std::vector<LabelStore<State>> stores_;
    std::array<std::vector<Candidate>, Network::bucketCount> pending_;
    std::vector<std::vector<Candidate>> byVertex_;
    /// By vertex and dominance class: the costs and indices of the labels.
    std::vector<boost::unordered_flat_map<std::uint64_t, std::vector<std::pair<double, int>>>> classes_;
    std::vector<Clean> cleanest_; ///< By vertex and bucket.
    std::vector<Label<State>> survivors_;
    std::vector<std::pair<double, int>> order_;
    std::optional<CompletionBounds> completionBounds_;
    double ceiling_ = infinity;
    std::vector<std::pair<double, int>> ranked_;
    std::vector<Hop> hopeful_;
    size_t labelCount_ = 0;
    size_t candidateCount_ = 0;
    unsigned steps_ = 0;
};

} // namespace routewright::exact
