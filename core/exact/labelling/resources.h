#pragma once

#include "exact/labelling/knapsack.h"

#include <concepts>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>

namespace routewright::exact {

/// Names one of the ways to take a state over an arc.
using Choice = std::uint32_t;

template <class R, class State>
concept HasOneExtension = requires(const R resources, State state, int vertex) {
    /// Takes the state from one vertex to the next in its direction. Returns the cost beyond the arc's, which may
    /// depend on the state, as lateness does on the arrival time; infinite if a limit is broken.
    { resources.extend(state, vertex, vertex) } -> std::same_as<double>;
};

/// For resources that have something to decide on an arc, such as where to recharge. A route costs what its cheapest
/// choices do.
template <class R, class State>
concept HasChoices = requires(const R resources, State state, int vertex, void (*visit)(Choice, State&&, double)) {
    /// Shows each choice that keeps the limits, with the state that it leads to and its cost beyond the arc's.
    resources.forEachChoice(state, vertex, vertex, visit);
    /// Makes one of them again.
    resources.choose(state, vertex, vertex, Choice());
};

/// For states of which most cannot be compared at all: only those of the same dominance class are.
template <class R, class State>
concept HasDominanceClasses = requires(const R resources, const State& state) {
    { resources.dominanceClassOf(state) } -> std::same_as<std::uint64_t>;
};

/// For resources under which two paths compare, and join, only if the same pairs are open.
template <class R, class State>
concept HasOpenPairs = requires(const R resources, const State& state) {
    { resources.openPairsOf(state) } -> std::same_as<OpenPairs>;
};

/// Paths with different tags neither compare nor join.
template <class R, class State>
[[nodiscard]] std::uint16_t tagOf(const R& resources, const State& state) {
    if constexpr (HasOpenPairs<R, State>) {
        return static_cast<std::uint16_t>(resources.openPairsOf(state).hash() >> 48U);
    }
    return 0;
}

/// For resources with tasks of two stops, whose labels can then be pruned by their CompletionBounds.
template <class R, class State>
concept HasKnapsack = requires(const R resources, const State& state, int vertex) {
    /// Null if there is none.
    { resources.knapsack() } -> std::same_as<const Knapsack*>;
    { resources.burdenOf(state, vertex) } -> std::same_as<Burden>;
};

/// For resources that can cost a whole route far sooner than by following its choices.
template <class R>
concept HasOwnSurcharge = requires(const R resources, std::span<const int> stops) {
    { resources.surcharge(stops) } -> std::same_as<double>;
};

template <class R, class State, class Visit>
[[gnu::always_inline]] inline void forEachExtension(const R& resources, const State& state, int from, int to,
                                                    Visit visit) {
    if constexpr (HasChoices<R, State>) {
        resources.forEachChoice(state, from, to, visit);
    } else {
        State further = state;
        if (const double cost = resources.extend(further, from, to); cost < std::numeric_limits<double>::infinity()) {
            visit(Choice(), std::move(further), cost);
        }
    }
}

template <class R, class State>
concept ResourcesOneWay =
    (HasOneExtension<R, State> || HasChoices<R, State>) && requires(const R resources, const State& other) {
        /// The most by which any completion costs more after the first state than after the second; never negative.
        /// Infinite if one may suit only the second, or the first has made more progress.
        { resources.dominanceGap(other, other) } -> std::same_as<double>;
        /// From 0 at the depot. It orders the labels.
        { resources.progress(other) } -> std::same_as<double>;
    };

/// How the solver tells the labelling what one vehicle type's routes may do, and what they cost beyond their arcs.
///
/// Forward states describe a path from the depot, and Backward states, another type, a path to it. Along an arc,
/// progress grows by at least span(); and for two paths that join, forward progress + span() + backward progress <=
/// limit().
template <class R>
concept Resources = ResourcesOneWay<R, typename R::Forward> && ResourcesOneWay<R, typename R::Backward> &&
                    requires(const R resources, const R::Forward& forward, const R::Backward& backward, int vertex) {
                        { resources.start() } -> std::same_as<typename R::Forward>;
                        { resources.end() } -> std::same_as<typename R::Backward>;
                        /// As extend(), over the arc between two paths, by the cheapest choice. Never negative.
                        { resources.join(forward, vertex, vertex, backward) } -> std::same_as<double>;
                        { resources.span(vertex, vertex) } -> std::same_as<double>;
                        /// Finite.
                        { resources.limit() } -> std::same_as<double>;
                        { resources.hasSurcharge() } -> std::same_as<bool>;
                        /// If false, backward paths may be relaxed: they need only give lower bounds, except that a
                        /// join with end() is exact. Routes then come from the forward direction alone.
                        { resources.isTwoWay() } -> std::same_as<bool>;
                    };

} // namespace routewright::exact
