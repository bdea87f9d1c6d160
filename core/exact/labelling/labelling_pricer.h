#pragma once

#include "exact/labelling/enumerator.h"
#include "exact/labelling/pareto_set.h"

#include <cmath>
#include <map>
#include <ranges>

namespace routewright::exact {

/// Prices by labelling over the given resources. Each instance is slow to compile.
template <Resources R>
class LabellingPricer final : public Pricer {
public:
    explicit LabellingPricer(R resources) : resources_(std::move(resources)) {}

    [[nodiscard]] const R& resources() const { return resources_; }

    /// Backward labels that are only bounds go all the way, so that they can prune the forward ones from the start.
    [[nodiscard]] double middleOf(const Pricing& pricing) const { return resources_.isTwoWay() ? pricing.middle : 0; }

    [[nodiscard]] bool hasSurcharge() const override { return resources_.hasSurcharge(); }

    [[nodiscard]] double surcharge(std::span<const int> stops, int depot) const override {
        if constexpr (HasOwnSurcharge<R>) {
            return resources_.surcharge(stops);
        }
        return surchargeByParetoSets(stops, depot, std::numeric_limits<size_t>::max());
    }

    /// Whether the route has a finite surcharge. Whole Pareto sets can take seconds, and narrow ones mostly show it.
    [[nodiscard]] bool isPossible(std::span<const int> stops, int depot) const {
        return surchargeByParetoSets(stops, depot, 8) < infinity || surcharge(stops, depot) < infinity;
    }

    [[nodiscard]] Priced price(const Pricing& pricing, Effort effort, int mostPaths) const override {
        const bool isForwardOnly = !resources_.isTwoWay() && effort < Effort::Thorough;
        TwoWay<R> labels(resources_, pricing, effort, isForwardOnly ? 1 : middleOf(pricing), 0);
        if (!resources_.isTwoWay() && !isForwardOnly) {
            labels.template complete<Forward>(0);
        }
        Meetings even;
        Meetings odd;
        labels.both([&] { even = cheapestMeetings(labels, 0, mostPaths); },
                    [&] { odd = cheapestMeetings(labels, 1, mostPaths); });
        even.merge(odd);

        const auto& forward = labels.template oneWay<Forward>();
        const auto& backward = labels.template oneWay<Backward>();
        Priced priced{.least = even.empty() ? 0 : even.begin()->first,
                      .forwardLabels = forward.labelCount(),
                      .backwardLabels = backward.labelCount()};
        for (const auto& [cost, meeting] : even | std::views::take(mostPaths)) {
            std::vector<int>& stops = priced.paths.emplace_back(cost).stops;
            forward.appendPath(stops, meeting.from, meeting.forwardIndex);
            std::ranges::reverse(stops);
            backward.appendPath(stops, meeting.to, meeting.backwardIndex);
        }
        return priced;
    }

    [[nodiscard]] Graph fixArcs(const Pricing& pricing, double gap) const override {
        TwoWay<R> labels(resources_, pricing, Effort::Exact, middleOf(pricing), gap);
        labels.template complete<Forward>(gap);
        labels.template complete<Backward>(gap);
        std::vector<double> leastForward;
        std::vector<double> leastBackward;
        labels.both([&] { leastForward = leastProgressOverArcs<Forward>(labels, gap); },
                    [&] { leastBackward = leastProgressOverArcs<Backward>(labels, gap); });
        Graph graph;
        for (size_t index = 0; index < pricing.graph->size(); ++index) {
            if (leastForward[index] < infinity && leastBackward[index] < infinity) {
                Arc& arc = graph.emplace_back((*pricing.graph)[index]);
                // Twice the rounding also covers the conversion to float.
                const double room =
                    resources_.limit() + (2 * labels.network().rounding) - resources_.span(arc.from, arc.to);
                arc.forwardRoom = std::min(arc.forwardRoom, static_cast<float>(room - leastBackward[index]));
                arc.backwardRoom = std::min(arc.backwardRoom, static_cast<float>(room - leastForward[index]));
            }
        }
        return graph;
    }

    void enumerate(const Pricing& pricing, const Enumeration& enumeration) const override {
        TwoWay<R> labels(resources_, pricing, Effort::Exact, middleOf(pricing), enumeration.gap);
        labels.template complete<Backward>(enumeration.gap);
        Enumerator<R>(labels, enumeration).run();
    }

private:
    using Forward = R::Forward;
    using Backward = R::Backward;

    struct Meeting {
        int from;
        int forwardIndex;
        int to;
        int backwardIndex;
    };

    using Meetings = std::multimap<double, Meeting>;

    [[nodiscard]] double surchargeByParetoSets(std::span<const int> stops, int depot, size_t width) const {
        ParetoSet<R> front(resources_);
        int from = depot;
        for (const int to : stops) {
            front = front.extended(std::exchange(from, to), to);
            front.narrowTo(width);
        }
        return front.leastToEnd(from, depot);
    }

    /// The cheapest joins from every other vertex. A route joins at one arc only: where it passes the middle, or ends.
    [[nodiscard]] Meetings cheapestMeetings(const TwoWay<R>& labels, int firstVertex, int count) const {
        const Network& network = labels.network();
        Meetings meetings;
        double ceiling = 0;
        for (int vertex = firstVertex; vertex <= network.depot; vertex += 2) {
            const LabelStore<Forward>& store = labels.template oneWay<Forward>().at(vertex);
            for (int index = 0; index < store.size(); ++index) {
                pollAt(index, network);
                for (const Hop& hop : network.forward[vertex]) {
                    if (hop.vertex != network.depot && !passesMiddle(labels, store[index].state, vertex, hop)) {
                        continue;
                    }
                    if (const auto join = labels.join(store[index], vertex, hop, ceiling, false)) {
                        meetings.emplace(join->cost, Meeting{vertex, index, hop.vertex, join->index});
                    }
                    if (std::ssize(meetings) > count) {
                        ceiling = meetings.extract(std::prev(meetings.end())).key();
                    }
                }
            }
        }
        return meetings;
    }

    [[nodiscard]] bool passesMiddle(const TwoWay<R>& labels, const Forward& state, int vertex, const Hop& hop) const {
        if (!resources_.isTwoWay() || resources_.progress(state) > hop.room) {
            return false;
        }
        bool passes = false;
        forEachExtension(resources_, state, vertex, hop.vertex,
                         [&](Choice /*choice*/, Forward&& further, double /*cost*/) {
                             passes = passes || resources_.progress(further) > labels.middle();
                         });
        return passes;
    }

    /// For each arc, the least progress of a label that goes on over it to a route below the gap.
    template <class State>
    [[nodiscard]] std::vector<double> leastProgressOverArcs(const TwoWay<R>& labels, double gap) const {
        const Network& network = labels.network();
        const auto& oneWay = labels.template oneWay<State>();
        std::vector least(network.pricing->graph->size(), infinity);
        for (int vertex = 0; vertex <= network.depot; ++vertex) {
            for (int index = 0; index < oneWay.at(vertex).size(); ++index) {
                pollAt(index, network);
                const Label<State>& label = oneWay.at(vertex)[index];
                const double progress = resources_.progress(label.state);
                for (const Hop& hop : oneWay.hopsFrom(vertex)) {
                    if (progress < least[hop.arc] && labels.joinsBelow(label, vertex, hop, gap)) {
                        least[hop.arc] = progress;
                    }
                }
            }
        }
        return least;
    }

    static void pollAt(int index, const Network& network) {
        if (index % 32 == 0) {
            network.pricing->limits->poll();
        }
    }

    R resources_;
};

} // namespace routewright::exact
