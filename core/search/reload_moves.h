#pragma once

#include "search/proposal.h"

#include <algorithm>
#include <vector>

namespace routewright::search {

/// Moves that open, close and shift reloads, and that hand whole trips from one route to another.
template <class R>
class ReloadMoves {
public:
    explicit ReloadMoves(Workspace<R>& workspace) : space_(&workspace), judge_(workspace) {}

    /// Closes a reload of a touched route, better or not, so that reinsertion can open one elsewhere.
    void closeAny() {
        Solution<R>& solution = space_->solution;
        if (solution.touchedSlots().empty()) {
            return;
        }
        const int slot = space_->random.among(solution.touchedSlots());
        if (Tour tour = solution.tour(slot); !tour.reloads.empty()) {
            tour.reloads.erase(tour.reloads.begin() + space_->random.below(std::ssize(tour.reloads)));
            solution.rewrite(slot, tour.type, tour.calls());
        }
    }

    void improveTouched() {
        const Solution<R>& solution = space_->solution;
        touched_.assign(solution.touchedSlots().begin(), solution.touchedSlots().end());
        for (const int slot : touched_) {
            for (int index = 2; index < solution.route(slot).last(); ++index) {
                if (solution.route(slot).isAtDepot(index)) {
                    closeOrShift(slot, index);
                }
            }
            if (!solution.route(slot).keepsRules()) {
                open(slot);
            }
            if (!solution.route(slot).keepsRules()) {
                exchangeTrips(slot, space_->random.below(solution.slotCount()));
            }
        }
    }

private:
    using Stretch = Piece<R>;

    bool closeOrShift(int slot, int index) {
        const Route<R>* route = &space_->solution.route(slot);
        const Stretch reload{route, index, index + 1};
        return judge_.improve(slot, Proposal<R, 0>{route, index - 1, {}, route, index + 1}) ||
               (!route->isAtDepot(index - 2) &&
                judge_.improve(
                    slot,
                    Proposal<R, 2>{route, index - 2, {reload, Stretch{route, index - 1, index}}, route, index + 1})) ||
               (!route->isAtDepot(index + 2) &&
                judge_.improve(
                    slot, Proposal<R, 2>{
                              route, index - 1, {Stretch{route, index + 1, index + 2}, reload}, route, index + 2}));
    }

    /// Where it lowers the penalties by more than it costs.
    void open(int slot) {
        const R& rules = space_->rules();
        const Route<R>& route = space_->solution.route(slot);
        const Cost present = rules.plusCost(space_->penalties(route.excess()), route.type(), route.summary());
        std::pair best(present, none);
        for (int index = 1; route.hasTripToSpare() && index < route.stopCount(); ++index) {
            const Link in = route.link(route[index].place, route[0].place);
            const Link out = route.link(route[0].place, route[index + 1].place);
            const Cost detour = travelCost(route.tariff(), in.leg) + travelCost(route.tariff(), out.leg) -
                                travelCost(route.tariff(), route[index].onward);
            if (detour < best.first && !route.isAtDepot(index) && !route.isAtDepot(index + 1)) {
                const auto head = rules.join(route.type(), route[index].before, in, rules.visit(reloadStop));
                const auto whole = rules.join(route.type(), head, out, route[index + 1].after);
                best = std::min(best, {rules.plusCost(detour + space_->penalties(rules.excess(route.type(), whole)),
                                                      route.type(), whole),
                                       index});
            }
        }
        if (best.second != none) {
            space_->solution.insertReload(slot, best.second);
        }
    }

    /// Swaps what follows a reload on the one route with what follows a reload on the other.
    void exchangeTrips(int slot, int otherSlot) {
        const Route<R>* own = &space_->solution.route(slot);
        const Route<R>* other = &space_->solution.route(otherSlot);
        if (slot == otherSlot || own->type() != other->type() || other->isEmpty()) {
            return;
        }
        for (int cut = 0; cut < own->last(); ++cut) {
            for (int otherCut = 0; own->isAtDepot(cut) && otherCut < other->last(); ++otherCut) {
                if (other->isAtDepot(otherCut) && cut + otherCut > 0 && (*own)[cut].used.openPairs == 0 &&
                    (*other)[otherCut].used.openPairs == 0 &&
                    judge_.improve(slot, Proposal<R, 0>{own, cut, {}, other, otherCut + 1}, otherSlot,
                                   Proposal<R, 0>{other, otherCut, {}, own, cut + 1})) {
                    return;
                }
            }
        }
    }

    Workspace<R>* space_;
    MoveJudge<R> judge_;
    std::vector<int> touched_;
};

} // namespace routewright::search
