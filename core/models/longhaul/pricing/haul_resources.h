#pragma once

#include "exact/labelling/resources.h"
#include "models/longhaul/scheduling/front.h"
#include "models/longhaul/scheduling/way_finder.h"
#include "models/standard/pricing/cargo.h"

#include <memory>

namespace routewright::longhaul {

/// Each way costs only what it does beyond the cheapest of its arc.
struct WaysByArc {
    std::vector<Way> ways;
    std::vector<size_t> firsts{0};

    [[nodiscard]] std::span<const Way> operator[](size_t arc) const {
        return std::span(ways).subspan(firsts[arc], firsts[arc + 1] - firsts[arc]);
    }
};

/// One truck's halts and ways, by the vertices of a part.
struct HaulGraph {
    Truck truck;             ///< At no cost, where the goal is to miss fewest tasks.
    std::vector<Halt> halts; ///< The depot's is the start.
    Halt end;
    WaysByArc best;
    std::shared_ptr<const WayFinder> finder; ///< The ways point into it.

    [[nodiscard]] size_t arc(int from, int to) const { return (from * halts.size()) + to; }
    [[nodiscard]] const Halt& target(int vertex) const { return vertex + 1 == std::ssize(halts) ? end : halts[vertex]; }
};

/// Labels with a choice of way and layovers on every arc. They are exact, unless the truck's lateness is
/// not plain: then they cost no more than the route does.
class HaulResources {
public:
    template <class Times>
    struct Path {
        Times times;
        standard::Cargo cargo;
    };

    using Forward = Path<Head>;
    using Backward = Path<Tail>;

    HaulResources(std::shared_ptr<const standard::FleetLimits> limits, std::shared_ptr<const HaulGraph> graph)
        : limits_(std::move(limits)), graph_(std::move(graph)) {}

    [[nodiscard]] Forward start() const { return {headAtStart(truck())}; }
    [[nodiscard]] Backward end() const { return {tailAtEnd(truck())}; }

    template <class Visit>
    void forEachChoice(const Forward& path, int from, int to, Visit visit) const {
        standard::Cargo cargo = path.cargo;
        if (path.times.earliest + limits_->transit(from, to) <= graph_->halts[to].window.latest + timeRounding &&
            cargo.append(*limits_, to)) {
            forEachUnbeaten(path.times, from, to, [&](exact::Choice choice, const Head& head, Cost cost) {
                if (cargo.canBeDelivered(*limits_, to, head.earliest)) {
                    visit(choice, Forward{head, cargo}, cost.value);
                }
            });
        }
    }

    template <class Visit>
    void forEachChoice(const Backward& path, int to, int from, Visit visit) const {
        standard::Cargo cargo = path.cargo;
        if (graph_->halts[from].window.earliest + limits_->transit(from, to) <= path.times.latest + timeRounding &&
            cargo.prepend(*limits_, to, from)) {
            forEachUnbeaten(path.times, from, to, [&](exact::Choice choice, const Tail& tail, Cost cost) {
                if (cargo.canBePickedUp(*limits_, from, tail.latest)) {
                    visit(choice, Backward{tail, cargo}, cost.value);
                }
            });
        }
    }

    void choose(Forward& path, int from, int to, exact::Choice choice) const {
        path.cargo.append(*limits_, to);
        path.times = chosen(path.times, from, to, choice);
    }

    void choose(Backward& path, int to, int from, exact::Choice choice) const {
        path.cargo.prepend(*limits_, to, from);
        path.times = chosen(path.times, from, to, choice);
    }

    [[nodiscard]] double join(const Forward& head, int from, int to, const Backward& tail) const {
        if (head.times.earliest + limits_->transit(from, to) > tail.times.latest + timeRounding ||
            !head.cargo.joins(*limits_, to, tail.cargo)) {
            return exact::infinity;
        }
        Cost least = Cost::unlimited();
        for (const Way& way : graph_->best[graph_->arc(from, to)]) {
            if (way.cost >= least) {
                break;
            }
            if (to == limits_->depot) {
                // Exactly: with the longest duration.
                step(head.times, from, way, to,
                     [&](int /*layovers*/, const Head& /*end*/, Cost cost) { least = min(least, cost); });
            } else if (const int layovers =
                           layoversToJoin(truck(), head.times, graph_->halts[from], way, graph_->halts[to], tail.times);
                       layovers >= 0) {
                least = min(least, way.cost + truck().tariff.fixed * layovers);
            }
        }
        return least.value;
    }

    [[nodiscard]] double handicap(const Forward& a, const Forward& b) const {
        return a.cargo.tally <= b.cargo.tally && isAsFree(truck(), a.times, b.times) && a.cargo.isAsLightAsHead(b.cargo)
                   ? 0
                   : exact::infinity;
    }

    [[nodiscard]] double handicap(const Backward& a, const Backward& b) const {
        return a.cargo.tally <= b.cargo.tally && isAsFree(truck(), a.times, b.times) && a.cargo.isAsLightAsTail(b.cargo)
                   ? 0
                   : exact::infinity;
    }

    [[nodiscard]] static std::uint64_t kinOf(const Forward& path) { return path.cargo.open.hash(); }

    [[nodiscard]] static exact::OpenPairs openPairsOf(const auto& path) { return path.cargo.open; }

    [[nodiscard]] double progress(const Forward& path) const {
        return limits_->forwardProgress(path.times.earliest, path.cargo.tally);
    }
    [[nodiscard]] double progress(const Backward& path) const {
        // The limits reckon with the quickest way home, so the route's end itself may lie beyond theirs.
        return std::max(0.0, limits_->backwardProgress(path.times.latest, path.cargo.tally));
    }
    [[nodiscard]] double span(int from, int to) const { return limits_->span(from, to); }
    [[nodiscard]] double limit() const { return limits_->limit(); }

    [[nodiscard]] bool hasSurcharge() const {
        return truck().lateCost.value > 0 || truck().paysForLayovers() ||
               std::ranges::any_of(graph_->best.ways, [](const Way& way) { return way.cost > Cost(); });
    }
    [[nodiscard]] bool isTwoWay() const { return truck().lateCost.value == 0 && !truck().maxDuration.isLimited(); }

private:
    [[nodiscard]] const Truck& truck() const { return graph_->truck; }

    template <class Visit>
    void step(const Head& head, int from, const Way& way, int to, Visit visit) const {
        const Halt& target = graph_->target(to);
        drive(truck(), head, graph_->halts[from], way, target, [&](int layovers, const Head& next) {
            visit(layovers, next, way.cost + truck().tariff.fixed * layovers + latenessCost(truck(), next, target));
        });
    }

    template <class Visit>
    void step(const Tail& tail, int from, const Way& way, int to, Visit visit) const {
        driveBack(truck(), graph_->halts[from], way, graph_->target(to), tail, [&](int layovers, const Tail& next) {
            visit(layovers, next, way.cost + truck().tariff.fixed * layovers);
        });
    }

    /// A choice is its way and its rank among that way's arrivals. Most are beaten by one of the first few.
    template <class Times, class Visit>
    void forEachUnbeaten(const Times& times, int from, int to, Visit visit) const {
        thread_local std::array<Priced<Times>, 12> shown;
        size_t count = 0;
        const std::span<const Way> ways = graph_->best[graph_->arc(from, to)];
        for (exact::Choice index = 0; index < ways.size(); ++index) {
            exact::Choice choice = index;
            step(times, from, ways[index], to, [&](int /*layovers*/, const Times& next, Cost cost) {
                const auto beats = [&](const Priced<Times>& other) {
                    return other.cost <= cost && isAsFree(truck(), other.state, next);
                };
                if (std::ranges::none_of(std::span(shown).first(count), beats)) {
                    if (count < shown.size()) {
                        shown[count++] = {cost, next};
                    }
                    visit(choice, next, cost);
                }
                choice += static_cast<exact::Choice>(ways.size());
            });
        }
    }

    template <class Times>
    [[nodiscard]] Times chosen(const Times& times, int from, int to, exact::Choice choice) const {
        const std::span<const Way> ways = graph_->best[graph_->arc(from, to)];
        auto rank = static_cast<std::ptrdiff_t>(choice / ways.size());
        Times result;
        step(times, from, ways[choice % ways.size()], to,
             [&](int /*layovers*/, const Times& next, Cost /*cost*/) { result = rank-- == 0 ? next : result; });
        return result;
    }

    std::shared_ptr<const standard::FleetLimits> limits_;
    std::shared_ptr<const HaulGraph> graph_;
};

} // namespace routewright::longhaul
