#pragma once

#include "search/proposal.h"

#include <algorithm>
#include <vector>

namespace routewright::search {

/// Moves that give a route another vehicle type, and with it perhaps another depot.
template <class R>
class FleetMoves {
public:
    explicit FleetMoves(Workspace<R>& workspace) : space_(&workspace), judge_(workspace) {}

    /// Offers each touched route spare vehicles of other types, and the vehicles of other routes.
    void improveTouched() {
        const Solution<R>& solution = space_->solution;
        touched_.assign(solution.touchedSlots().begin(), solution.touchedSlots().end());
        for (const int slot : touched_) {
            const std::span<const int> types = alternativesFor(slot);
            if (types.size() > 1) {
                trySpareVehicles(slot, types);
                tryExchange(slot, space_->random.among(touched_));
                tryExchange(slot, space_->random.below(solution.slotCount()));
            }
        }
    }

    /// Gives the route a random other vehicle, better or not, so that reinsertion can make use of it.
    /// Returns the routes that changed vehicles.
    std::vector<int> shake(int slot) {
        Solution<R>& solution = space_->solution;
        const std::span<const int> types = alternativesFor(slot);
        const int type = types.empty() ? none : space_->random.among(types);
        const int ownType = solution.route(slot).type();
        if (type == none || type == ownType || solution.vehicles()[type] == 0 || !mayTakeOver(type, slot)) {
            return {};
        }
        std::vector<int> changed{slot};
        if (!solution.hasSpare(type)) {
            const int holder = randomRouteOf(type);
            if (!mayTakeOver(ownType, holder)) {
                return {};
            }
            changed.push_back(holder);
            solution.rewrite(holder, ownType, solution.tour(holder).calls());
        }
        solution.rewrite(slot, type, solution.tour(slot).calls());
        return changed;
    }

private:
    /// The types that may serve the route's first stop, which include all that may serve the whole.
    [[nodiscard]] std::span<const int> alternativesFor(int slot) const {
        const Route<R>& route = space_->solution.route(slot);
        return route.isEmpty() ? std::span<const int>() : space_->instance().taskOf(route[1].stop).types;
    }

    [[nodiscard]] Proposal<R, 1> drivenBy(int type, int slot) const {
        const Route<R>* vehicle = &space_->solution.emptyRoute(type);
        const Route<R>* route = &space_->solution.route(slot);
        return {vehicle, 0, {Piece<R>{route, 1, route->last()}}, vehicle, 1};
    }

    void trySpareVehicles(int slot, std::span<const int> types) {
        constexpr size_t mostTried = 8;
        const size_t first = space_->random.below(std::ssize(types));
        for (size_t step = 0; step < std::min(types.size(), mostTried); ++step) {
            const int type = types[(first + step) % types.size()];
            if (type != space_->solution.route(slot).type() && space_->solution.hasSpare(type)) {
                judge_.improve(slot, drivenBy(type, slot));
            }
        }
    }

    void tryExchange(int slot, int other) {
        const Route<R>& own = space_->solution.route(slot);
        const Route<R>& theirs = space_->solution.route(other);
        const Instance& instance = space_->instance();
        if (!theirs.isEmpty() && own.type() != theirs.type() &&
            instance.types[own.type()].day == instance.types[theirs.type()].day) {
            judge_.improve(slot, drivenBy(theirs.type(), slot), other, drivenBy(own.type(), other));
        }
    }

    [[nodiscard]] bool mayTakeOver(int type, int slot) const {
        return space_->instance().allowsCalls(type, space_->solution.route(slot).stops() |
                                                        std::views::transform(&Route<R>::Node::stop));
    }

    /// The type must be in use.
    int randomRouteOf(int type) {
        const Solution<R>& solution = space_->solution;
        int slot = space_->random.below(solution.slotCount());
        while (solution.route(slot).isEmpty() || solution.route(slot).type() != type) {
            slot = (slot + 1) % solution.slotCount();
        }
        return slot;
    }

    Workspace<R>* space_;
    MoveJudge<R> judge_;
    std::vector<int> touched_;
};

} // namespace routewright::search
