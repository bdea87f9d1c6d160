#pragma once

#include "exact/labelling/resources.h"
#include "rules/load/labels.h"
#include "rules/time/labels.h"
#include "solver/pricing/pool.h"

namespace routewright::solver {

/// An occasional driver's limits. On each arc, a path that has not loaded yet chooses whether and where to.
///
/// Backward paths cannot know the depot, so they only bound: they keep the tally, the pairs and the closing times.
class PoolResources {
public:
    struct Forward {
        Cargo cargo;
        ForwardTimes times;
        Duration deadline = Duration::unlimited();
        int depot = Pool::unloaded;
    };

    struct Backward {
        Cargo cargo;
        Duration latest; ///< Start of the service here.
    };

    explicit PoolResources(std::shared_ptr<const Pool> pool) : pool_(std::move(pool)), limits_(pool_->limits.get()) {}

    [[nodiscard]] Forward start() const {
        return {.times = {.departure = limits_->departure, .earliest = limits_->departure.earliest}};
    }
    [[nodiscard]] Backward end() const { return {.latest = limits_->windows[limits_->depot].latest}; }

    /// A choice is a depot to go through, or else the number of depots.
    template <class Visit>
    void forEachChoice(const Forward& path, int from, int to, Visit visit) const {
        for (int choice = path.depot == Pool::unloaded ? 0 : direct(); choice <= direct(); ++choice) {
            if (hasWay(path, from, to, choice)) {
                Forward further = path;
                if (const double cost = choose(further, from, to, choice); cost < exact::infinity) {
                    visit(choice, std::move(further), cost);
                }
            }
        }
    }

    double choose(Forward& path, int from, int to, exact::Choice choice) const {
        int origin = pool_->own(from);
        const double cost = setOut(path, origin, from, to, static_cast<int>(choice));
        if (cost == exact::infinity || !path.cargo.append(*limits_, pool_->own(from), to)) {
            return exact::infinity;
        }
        const double lateness = path.times.extend(*limits_, origin, to);
        path.deadline = min(path.deadline, pool_->deadlines[to]);
        const bool isInTime = path.times.earliest <= path.deadline + timeRounding &&
                              path.cargo.canBeDelivered(*limits_, to, path.times.earliest);
        return isInTime ? cost + lateness : exact::infinity;
    }

    double extend(Backward& path, int to, int from) const {
        path.latest = min(path.latest - pool_->transits(from, to), limits_->windows[from].latest);
        const bool holds = limits_->windows[from].earliest <= path.latest + timeRounding &&
                           path.cargo.prepend(*limits_, pool_->own(to), from) &&
                           path.cargo.canBePickedUp(*limits_, from, path.latest);
        path.cargo.loads = {};
        return holds ? 0 : exact::infinity;
    }

    [[nodiscard]] double join(const Forward& head, int from, int to, const Backward& tail) const {
        if (!head.cargo.joins(*limits_, pool_->own(from), pool_->own(to), tail.cargo)) {
            return exact::infinity;
        }
        if (to == pool_->stopCount) {
            return leastToEnd(head, from);
        }
        const bool fits = (head.depot == Pool::unloaded || pool_->supplies(head.depot, to)) &&
                          head.times.earliest + pool_->transits(from, to) <= tail.latest + timeRounding;
        return fits ? 0 : exact::infinity;
    }

    [[nodiscard]] double dominanceGap(const Forward& a, const Forward& b) const {
        return a.depot == b.depot && a.deadline >= b.deadline && a.cargo.isAsLightAsHead(b.cargo)
                   ? timeDominanceGap(*limits_, a.times, b.times)
                   : exact::infinity;
    }

    [[nodiscard]] static double dominanceGap(const Backward& a, const Backward& b) {
        return a.latest >= b.latest && a.cargo.isAsLightAsTail(b.cargo) ? 0 : exact::infinity;
    }

    [[nodiscard]] static exact::OpenPairs openPairsOf(const auto& path) { return path.cargo.open; }

    [[nodiscard]] double progress(const Forward& path) const {
        return limits_->forwardProgress(path.times.earliest, path.cargo.tally);
    }
    [[nodiscard]] double progress(const Backward& path) const {
        return limits_->backwardProgress(path.latest, path.cargo.tally);
    }

    [[nodiscard]] const exact::Knapsack* knapsack() const { return limits_->knapsackOrNull(); }
    [[nodiscard]] exact::Burden burdenOf(const Forward& path, int /*vertex*/) const {
        return path.cargo.burden(*limits_, path.cargo.pledgedAhead(*limits_));
    }
    [[nodiscard]] exact::Burden burdenOf(const Backward& path, int vertex) const {
        return path.cargo.burden(*limits_, path.cargo.pledgedBehind(*limits_, pool_->own(vertex)));
    }

    [[nodiscard]] double span(int from, int to) const {
        return limits_->advancesByTime ? pool_->transits(from, to).value : limits_->tally.amounts[pool_->own(to)].value;
    }
    [[nodiscard]] double limit() const { return limits_->limit(); }
    [[nodiscard]] static bool hasSurcharge() { return true; }
    [[nodiscard]] static bool isTwoWay() { return false; }

private:
    [[nodiscard]] int direct() const { return pool_->depotCount; }

    [[nodiscard]] bool hasWay(const Forward& path, int from, int to, int choice) const {
        return choice == direct()
                   ? pool_->supplies(path.depot, to) && limits_->hasArc(pool_->own(from), pool_->own(to)) != 0
                   : pool_->hasWayThrough(choice, from, to);
    }

    /// Takes the path to the chosen depot, if any, which then becomes the `origin` of its last leg. Returns what the
    /// way costs beyond the arc.
    double setOut(Forward& path, int& origin, int from, int to, int choice) const {
        if (choice == direct()) {
            return pool_->legCosts(origin, pool_->own(to)) - pool_->arcCosts(from, to);
        }
        path.depot = choice;
        for (LoadProfile& loads : path.cargo.loads) {
            loads.load();
        }
        const int depot = pool_->vertexOfDepot(choice);
        const double lateness = path.times.extend(*limits_, std::exchange(origin, depot), depot);
        return pool_->costThrough(choice, from, to) - pool_->arcCosts(from, to) + lateness;
    }

    [[nodiscard]] double leastToEnd(const Forward& head, int from) const {
        const int to = pool_->stopCount;
        double least = exact::infinity;
        for (int choice = head.depot == Pool::unloaded ? 0 : direct(); choice <= direct(); ++choice) {
            if (hasWay(head, from, to, choice)) {
                Forward path = head;
                int origin = pool_->own(from);
                const double cost = setOut(path, origin, from, to, choice);
                const BackwardTimes tail{.start = {.latest = min(end().latest, head.deadline)}};
                least = std::min(
                    least, cost + joinTimes(*limits_, path.times, limits_->transit(origin, limits_->depot), tail));
            }
        }
        return least;
    }

    std::shared_ptr<const Pool> pool_;
    const VehicleLimits* limits_;
};

} // namespace routewright::solver
