#pragma once

#include "search/keys.h"
#include "search/local_search.h"
#include "search/route_pool.h"
#include "search/ruin_and_recreate.h"
#include "search/sketch/sketch_link.h"

#include <cmath>
#include <memory>
#include <optional>
#include <utility>

namespace routewright::search {

/// Single steps of simulated annealing on one thread's solution. Every commit goes through it, so that it can keep the
/// sketch in step and remember the best solution.
template <class R>
class Annealer {
public:
    /// Without an outline, every step is made on the solution itself. The other arguments must outlive it.
    Annealer(Workspace<R>& workspace, RuinAndRecreate<R>& ruinAndRecreate, LocalSearch<R>& localSearch,
             std::shared_ptr<const Outline> outline)
        : space_(&workspace),
          ruinAndRecreate_(&ruinAndRecreate),
          localSearch_(&localSearch),
          // The solution's own operators know moves that a sketch does not, most of all for a mix of vehicles.
          unsketchedShare_(hasSeveralTypesAtADepot(workspace.instance()) ? 0.2 : 0.01) {
        if (outline) {
            sketch_.emplace(workspace, std::move(outline));
        }
    }

    [[nodiscard]] bool hasSketch() const { return sketch_.has_value(); }
    [[nodiscard]] const Assignment& best() const { return best_; }
    [[nodiscard]] RoutePool& pool() { return pool_; }

    void iterate(Cost temperature, bool strict, Cost poolMargin) {
        const Cost allowance = drawAllowance(temperature);
        const Cost threshold = space_->value() + allowance;
        const bool isComplete = solution().totals().score.missing == 0;
        const bool isSketched = sketch_ && isComplete && !space_->random.chance(unsketchedShare_);
        if (!isSketched) {
            ruinAndRecreate_->run(nextSeed(), strict,
                                  isComplete ? threshold + positivePart(poolMargin) : Cost::unlimited());
        }
        if (!isSketched || (sketch_ && sketch_->propose(nextSeed(), allowance, strict))) {
            // Run on every candidate, the descent costs more iterations than it saves.
            if (space_->value() < threshold && space_->random.chance(isSketched ? 0.01 : 0.1)) {
                localSearch_->descendFrom(solution().movedTasks(), [] { return false; });
            }
            if (space_->value() < threshold + poolMargin) {
                poolTouchedRoutes();
            }
            commitIf(passes(threshold, strict));
        }
        if (!strict) {
            space_->penalties.observe(solution().totals().breaches);
        }
    }

    /// A step on the sketch alone, which may break rules but opens no route beyond the limit.
    void iterateWithin(int mostRoutes, Cost temperature) {
        const Cost allowance = drawAllowance(temperature);
        const Cost threshold = space_->value() + allowance;
        if (sketch_ && sketch_->propose(nextSeed(), allowance, false, mostRoutes)) {
            commitIf(passes(threshold, false));
        }
        space_->penalties.observe(solution().totals().breaches);
    }

    /// After the solution was replaced or committed from outside.
    void noteLoad() {
        if (sketch_) {
            sketch_->copyAll();
        }
    }

    /// Without counting it as a best.
    void commitQuietly() {
        if (sketch_) {
            sketch_->copyTouched();
        }
        solution().commit();
    }

    void commit() {
        commitQuietly();
        if (isNewBest()) {
            solution().saveTo(best_);
        }
    }

    void commitIf(bool isKept) { isKept ? commit() : solution().rollBack(); }

    /// From now on the solution is a part of a plan, whose other parts cost `elsewhere`.
    void enterRegion(Cost elsewhere) { whole_ = Whole{std::exchange(best_, {}), elsewhere}; }

    /// Returns the region's best, if it ever kept every rule.
    [[nodiscard]] std::optional<Assignment> leaveRegion() {
        Assignment best = std::exchange(best_, whole_ ? std::move(whole_->best) : Assignment());
        whole_.reset();

        return best.isFound() ? std::optional(std::move(best)) : std::nullopt;
    }

private:
    struct Whole {
        Assignment best;
        Cost elsewhere;
    };

    Solution<R>& solution() { return space_->solution; }

    [[nodiscard]] bool isNewBest() const {
        return space_->solution.totals().keepsRules() && space_->solution.totals().score.beats(best_.score);
    }

    int nextSeed() {
        Random& random = space_->random;
        // In a large problem, it would take too long to come back to a route that breaks a rule.
        if (!solution().brokenSlots().empty() && random.chance(0.3)) {
            const auto stops = solution().route(random.among(solution().brokenSlots())).stops();
            const int index = random.below(std::ssize(stops));
            return stops[isReload<R>(stops[index].stop) ? index + 1 : index].stop;
        }
        return random.among(solution().scope());
    }

    /// How much worse a change may be.
    Cost drawAllowance(Cost temperature) { return -temperature * std::log(1 - space_->random.fraction()); }

    bool passes(Cost threshold, bool strict) {
        const Urgency missing = solution().totals().score.missing;
        const Urgency missingBefore = solution().committedTotals().score.missing;
        const bool isGoodEnough = missing == missingBefore ? space_->value() < threshold : missing < missingBefore;
        // A region has a best only since its round began, which is too easily beaten to earn a pass.
        return (isGoodEnough && (!strict || solution().totals().keepsRules())) || (!whole_ && isNewBest());
    }

    void poolTouchedRoutes() {
        const Cost merit = space_->value() + (whole_ ? whole_->elsewhere : Cost());
        for (const int slot : solution().touchedSlots()) {
            const Route<R>& route = solution().route(slot);
            if (!route.isEmpty() && route.keepsRules()) {
                auto stops = route.stops() | std::views::transform(&Route<R>::Node::stop) |
                             std::views::filter([](int stop) { return !isReload<R>(stop); });
                const auto key = routeKey(route.type(), stops);
                pool_.offer(key, route.cost(), merit, [&] { return solution().tour(slot); });
            }
        }
    }

    Workspace<R>* space_;
    RuinAndRecreate<R>* ruinAndRecreate_;
    LocalSearch<R>* localSearch_;
    double unsketchedShare_;
    std::optional<SketchLink<R>> sketch_;
    Assignment best_;
    RoutePool pool_;
    std::optional<Whole> whole_; ///< Set while it works on a region.
};

} // namespace routewright::search
