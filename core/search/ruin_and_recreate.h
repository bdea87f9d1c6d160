#pragma once

#include "search/fleet_moves.h"
#include "search/recreate.h"
#include "search/reload_moves.h"
#include "search/ruin.h"

namespace routewright::search {

/// The ways to ruin and recreate part of a solution. Each leaves its change uncommitted.
template <class R>
class RuinAndRecreate {
public:
    explicit RuinAndRecreate(Workspace<R>& workspace)
        : space_(&workspace),
          ruin_(workspace),
          recreate_(workspace),
          fleetMoves_(workspace),
          reloadMoves_(workspace),
          mayReload_(std::ranges::any_of(workspace.instance().types,
                                         [](const VehicleType& type) { return type.mostReloads > 0; })),
          hasOptionalTasks_(!std::ranges::all_of(workspace.instance().tasks, &Task::required)),
          hasMixedFleet_(
              std::ranges::any_of(workspace.instance().typesByDay, [](const auto& types) { return types.size() > 1; })),
          hasChoiceAtADepot_(hasSeveralTypesAtADepot(workspace.instance())) {}

    /// One iteration's worth. Once the cost has passed the ceiling for good, it may leave tasks out.
    void run(int seed, bool strict, Cost ceiling) {
        Random& random = space_->random;
        const int slot = solution().locate(seed).slot;
        ruin_.clear();
        int newRoutes = random.chance(0.05) ? 1 : 0;
        if (random.chance(0.025)) {
            const int removed = ruin_.removeRoutesAround(seed, random.between(1, 2));
            newRoutes = random.between(0, removed + 1);
        }

        const bool hasCrossed = crossingShare_ > 0 && random.chance(crossingShare_) && ruin_.crossRoutesAt(seed);
        if (!hasCrossed || random.chance(0.3)) {
            ruin_.removeStringsAround(seed);
        }
        if (!solution().omittedTasks().empty()) {
            ruin_.addOmittedAround(seed, random.between(1, 15));
        }
        if (hasMixedFleet_ && slot != none && random.chance(hasChoiceAtADepot_ ? 0.05 : 0.01)) {
            changeVehicleOf(slot);
        }
        if constexpr (R::hasTrips) {
            if (mayReload_ && random.chance(0.1)) {
                reloadMoves_.closeAny();
            }
        }
        openRoutes(newRoutes);
        if (strict && random.chance(0.1)) {
            forceInAndEject();
        }
        const bool onlyRises = (R::hasTrips || !space_->rules().isPaying()) && !space_->rules().hasChoices() &&
                               !hasOptionalTasks_ && !hasChoiceAtADepot_;
        recreate_.insertAll(ruin_.waiting(), {.speculative = hasOptionalTasks_ && random.chance(0.5)},
                            [&] { return onlyRises && solution().totals().score.cost > ceiling; });
        if constexpr (R::hasTrips) {
            if (mayReload_) {
                reloadMoves_.improveTouched();
            }
        }
        if (hasMixedFleet_) {
            fleetMoves_.improveTouched();
        }
    }

    /// Rebuilds a few neighbouring routes with vehicles picked at random.
    void changeFleetMix() {
        Random& random = space_->random;
        const int seed = random.among(solution().scope());
        ruin_.clear();
        const int removed = ruin_.removeRoutesAround(seed, random.between(1, 3));
        ruin_.removeStringsAround(seed);
        openRoutes(random.between(1, removed + 1));
        insertWaiting({});
    }

    /// Gives the task a new route of that type, and offers it the nearby tasks that are on none.
    void openRouteAround(int task, int type) {
        ruin_.clear();
        ruin_.addOmittedAround(space_->instance().tasks[task].delivery, 30);
        if (recreate_.openRouteWith(task, type)) {
            insertWaiting({.mostRoutes = 0});
        }
    }

    /// Ruins around the seed, and inserts the given tasks with the removed ones. Returns all that were tried.
    std::span<const int> makeRoomFor(std::span<const int> tasks, int seed, int mostRoutes) {
        ruin_.clear();
        ruin_.removeStringsAround(seed);
        for (const int task : tasks) {
            ruin_.addWaiting(task);
        }
        if (hasMixedFleet_ && !solution().touchedSlots().empty() && space_->random.chance(0.05)) {
            changeVehicleOf(solution().touchedSlots().front());
        }
        insertWaiting({.mostRoutes = mostRoutes});
        return ruin_.waiting();
    }

    void removeRoute(int slot) {
        ruin_.clear();
        ruin_.removeRoute(slot);
    }

private:
    Solution<R>& solution() { return space_->solution; }

    void changeVehicleOf(int slot) {
        for (const int shaken : fleetMoves_.shake(slot)) {
            ruin_.removeExcess(shaken);
        }
    }

    void openRoutes(int count) {
        for (; count > 0 && !ruin_.waiting().empty(); --count) {
            const int task = space_->random.among(ruin_.waiting());
            recreate_.openRouteWith(task, space_->random.among(space_->instance().tasks[task].types));
        }
    }

    void insertWaiting(const RecreateTerms& terms) {
        recreate_.insertAll(ruin_.waiting(), terms, [] { return false; });
    }

    /// Puts the waiting tasks in at a price, then takes out whichever mends the rules best, to be tried elsewhere.
    /// Strict insertion never finds room that has to be made, or tasks that fit only together.
    void forceInAndEject() {
        space_->penalties.setStrict(false);
        insertWaiting({});
        space_->penalties.setStrict(true);
        for (int index = 0; index < std::ssize(solution().touchedSlots()); ++index) {
            recreate_.dropUntilFeasible(solution().touchedSlots()[index]);
        }
        for (const int task : solution().movedTasks()) {
            ruin_.addWaiting(task);
        }
    }

    Workspace<R>* space_;
    Ruin<R> ruin_;
    Recreate<R> recreate_;
    FleetMoves<R> fleetMoves_;
    ReloadMoves<R> reloadMoves_;
    bool mayReload_;
    bool hasOptionalTasks_;
    bool hasMixedFleet_;
    bool hasChoiceAtADepot_;
    double crossingShare_ = space_->instance().hasNarrowWindows ? 0.35 : (R::hasTrips ? 0.1 : 0);
};

} // namespace routewright::search
