#pragma once

#include <concepts>

namespace routewright::exact {

template <class R, class State>
concept ResourcesOneWay = requires(const R resources, State state, const State& other, int vertex) {
    /// Takes the state from one vertex to the next in its direction. Returns the cost beyond the arc's, which may
    /// depend on the state, as lateness does on the arrival time; infinite if a limit is broken.
    { resources.extend(state, vertex, vertex) } -> std::same_as<double>;
    /// The most by which any completion costs more after the first state than after the second; never negative.
    /// Infinite if one may suit only the second, or the first has made more progress.
    { resources.handicap(other, other) } -> std::same_as<double>;
    /// From 0 at the depot. It orders the labels.
    { resources.progress(other) } -> std::same_as<double>;
};

/// How a model tells the labelling what one fleet's routes may do, and what they cost beyond their arcs.
///
/// Forward states describe a path from the depot, and Backward states, another type, a path to it. Along an arc,
/// progress grows by at least span(); and for two paths that join, forward progress + span() + backward progress <=
/// limit().
template <class R>
concept Resources = ResourcesOneWay<R, typename R::Forward> && ResourcesOneWay<R, typename R::Backward> &&
                    requires(const R resources, const R::Forward& forward, const R::Backward& backward, int vertex) {
                        { resources.start() } -> std::same_as<typename R::Forward>;
                        { resources.end() } -> std::same_as<typename R::Backward>;
                        /// As extend(), over the arc between two paths. Never negative.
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
