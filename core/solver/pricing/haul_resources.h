#pragma once

#include "exact/labelling/resources.h"
#include "rules/load/labels.h"
#include "solver/scheduling/pareto_set.h"
#include "solver/scheduling/path_finder.h"

#include <memory>

namespace routewright::scheduling {

/// Each path costs only what it does beyond the cheapest of its arc.
struct PathsByArc {
    std::vector<RechargingPath> paths;
    std::vector<size_t> firsts{0};

    [[nodiscard]] std::span<const RechargingPath> operator[](size_t arc) const {
        return std::span(paths).subspan(firsts[arc], firsts[arc + 1] - firsts[arc]);
    }
};

/// One truck's nodes and paths, by the vertices of a part.
struct HaulGraph {
    Truck truck;             ///< At no cost, where the goal is to miss fewest tasks.
    std::vector<Node> nodes; ///< The depot's is the start.
    Node end;
    PathsByArc best;
    std::shared_ptr<const PathFinder> finder; ///< The paths point into it.

    [[nodiscard]] size_t arc(int from, int to) const { return (from * nodes.size()) + to; }
    [[nodiscard]] const Node& target(int vertex) const { return vertex + 1 == std::ssize(nodes) ? end : nodes[vertex]; }
};

/// Labels with a choice of recharging path and layovers on every arc. They are exact, unless the truck's lateness is
/// not plain: then they cost no more than the route does.
class HaulResources {
public:
    template <class Times>
    struct Path {
        Times times;
        solver::Cargo cargo;
    };

    using Forward = Path<ForwardLabel>;
    using Backward = Path<BackwardLabel>;

    HaulResources(std::shared_ptr<const solver::VehicleLimits> limits, std::shared_ptr<const HaulGraph> graph)
        : limits_(std::move(limits)), graph_(std::move(graph)) {}

    [[nodiscard]] Forward start() const { return {headAtStart(truck())}; }
    [[nodiscard]] Backward end() const { return {tailAtEnd(truck())}; }

    template <class Visit>
    void forEachChoice(const Forward& label, int from, int to, Visit visit) const {
        solver::Cargo cargo = label.cargo;
        if (label.times.earliest + limits_->transit(from, to) <= graph_->nodes[to].window.latest + timeRounding &&
            cargo.append(*limits_, from, to)) {
            forEachUnbeaten(label.times, from, to, [&](exact::Choice choice, const ForwardLabel& head, Cost cost) {
                if (cargo.canBeDelivered(*limits_, to, head.earliest)) {
                    visit(choice, Forward{head, cargo}, cost.value);
                }
            });
        }
    }

    template <class Visit>
    void forEachChoice(const Backward& label, int to, int from, Visit visit) const {
        solver::Cargo cargo = label.cargo;
        if (graph_->nodes[from].window.earliest + limits_->transit(from, to) <= label.times.latest + timeRounding &&
            cargo.prepend(*limits_, to, from)) {
            forEachUnbeaten(label.times, from, to, [&](exact::Choice choice, const BackwardLabel& tail, Cost cost) {
                if (cargo.canBePickedUp(*limits_, from, tail.latest)) {
                    visit(choice, Backward{tail, cargo}, cost.value);
                }
            });
        }
    }

    void choose(Forward& label, int from, int to, exact::Choice choice) const {
        label.cargo.append(*limits_, from, to);
        label.times = chosen(label.times, from, to, choice);
    }

    void choose(Backward& label, int to, int from, exact::Choice choice) const {
        label.cargo.prepend(*limits_, to, from);
        label.times = chosen(label.times, from, to, choice);
    }

    [[nodiscard]] double join(const Forward& head, int from, int to, const Backward& tail) const {
        if (head.times.earliest + limits_->transit(from, to) > tail.times.latest + timeRounding ||
            !head.cargo.joins(*limits_, from, to, tail.cargo)) {
            return exact::infinity;
        }
        Cost least = Cost::unlimited();
        for (const RechargingPath& path : graph_->best[graph_->arc(from, to)]) {
            if (path.cost >= least) {
                break;
            }
            if (to == limits_->depot) {
                // Exactly: with the longest duration.
                step(head.times, from, path, to,
                     [&](int /*layovers*/, const ForwardLabel& /*end*/, Cost cost) { least = min(least, cost); });
            } else if (const int layovers = layoversToJoin(truck(), head.times, graph_->nodes[from], path,
                                                           graph_->nodes[to], tail.times);
                       layovers >= 0) {
                least = min(least, path.cost + truck().layoverCost * layovers);
            }
        }
        return least.value;
    }

    [[nodiscard]] double dominanceGap(const Forward& a, const Forward& b) const {
        return a.cargo.tally <= b.cargo.tally && isAsFree(truck(), a.times, b.times) && a.cargo.isAsLightAsHead(b.cargo)
                   ? 0
                   : exact::infinity;
    }

    [[nodiscard]] double dominanceGap(const Backward& a, const Backward& b) const {
        return a.cargo.tally <= b.cargo.tally && isAsFree(truck(), a.times, b.times) && a.cargo.isAsLightAsTail(b.cargo)
                   ? 0
                   : exact::infinity;
    }

    [[nodiscard]] static std::uint64_t dominanceClassOf(const Forward& label) { return label.cargo.open.hash(); }

    [[nodiscard]] static exact::OpenPairs openPairsOf(const auto& label) { return label.cargo.open; }

    [[nodiscard]] double progress(const Forward& label) const {
        return limits_->forwardProgress(label.times.earliest, label.cargo.tally);
    }
    [[nodiscard]] double progress(const Backward& label) const {
        // The limits reckon with the quickest way home, so the route's end itself may lie beyond theirs.
        return std::max(0.0, limits_->backwardProgress(label.times.latest, label.cargo.tally));
    }
    [[nodiscard]] double span(int from, int to) const { return limits_->span(from, to); }
    [[nodiscard]] double limit() const { return limits_->limit(); }

    [[nodiscard]] bool hasSurcharge() const {
        return truck().pricesDelays || truck().paysForLayovers() ||
               std::ranges::any_of(graph_->best.paths, [](const RechargingPath& path) { return path.cost > Cost(); });
    }
    [[nodiscard]] bool isTwoWay() const { return !truck().pricesDelays && !truck().maxDuration.isLimited(); }

private:
    [[nodiscard]] const Truck& truck() const { return graph_->truck; }

    template <class Visit>
    void step(const ForwardLabel& head, int from, const RechargingPath& path, int to, Visit visit) const {
        const Node& target = graph_->target(to);
        drive(truck(), head, graph_->nodes[from], path, target, [&](int layovers, const ForwardLabel& next) {
            visit(layovers, next, path.cost + truck().layoverCost * layovers + latenessCost(truck(), next, target));
        });
    }

    template <class Visit>
    void step(const BackwardLabel& tail, int from, const RechargingPath& path, int to, Visit visit) const {
        driveBack(truck(), graph_->nodes[from], path, graph_->target(to), tail,
                  [&](int layovers, const BackwardLabel& next) {
                      visit(layovers, next, path.cost + truck().layoverCost * layovers);
                  });
    }

    /// A choice is its path and its rank among that path's arrivals. Most are beaten by one of the first few.
    template <class Times, class Visit>
    void forEachUnbeaten(const Times& times, int from, int to, Visit visit) const {
        thread_local std::array<Priced<Times>, 12> shown;
        size_t count = 0;
        const std::span<const RechargingPath> paths = graph_->best[graph_->arc(from, to)];
        for (exact::Choice index = 0; index < paths.size(); ++index) {
            exact::Choice choice = index;
            step(times, from, paths[index], to, [&](int /*layovers*/, const Times& next, Cost cost) {
                const auto beats = [&](const Priced<Times>& other) {
                    return other.cost <= cost && isAsFree(truck(), other.state, next);
                };
                if (std::ranges::none_of(std::span(shown).first(count), beats)) {
                    if (count < shown.size()) {
                        shown[count++] = {cost, next};
                    }
                    visit(choice, next, cost);
                }
                choice += static_cast<exact::Choice>(paths.size());
            });
        }
    }

    template <class Times>
    [[nodiscard]] Times chosen(const Times& times, int from, int to, exact::Choice choice) const {
        const std::span<const RechargingPath> paths = graph_->best[graph_->arc(from, to)];
        auto rank = static_cast<std::ptrdiff_t>(choice / paths.size());
        Times result;
        step(times, from, paths[choice % paths.size()], to,
             [&](int /*layovers*/, const Times& next, Cost /*cost*/) { result = rank-- == 0 ? next : result; });
        return result;
    }

    std::shared_ptr<const solver::VehicleLimits> limits_;
    std::shared_ptr<const HaulGraph> graph_;
};

} // namespace routewright::scheduling
