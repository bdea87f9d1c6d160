#pragma once

#include "search/proposal.h"

#include <ranges>

namespace routewright::search {

/// First-improvement descent between each active stop and its nearest neighbours. A move activates the stops beside it.
template <class R>
class LocalSearch {
public:
    explicit LocalSearch(Workspace<R>& workspace) : space_(&workspace), judge_(workspace) {}

    /// `mustStop` is asked before each stop.
    template <class MustStop>
    void descendFrom(std::span<const int> tasks, MustStop mustStop) {
        active_.clear();
        for (const int task : tasks) {
            active_.insert(space_->instance().tasks[task].delivery);
        }
        while (active_.size() > 0 && !mustStop()) {
            const int stop = active_.items().back();
            active_.erase(stop);
            improveAround(stop);
        }
    }

private:
    struct End {
        int slot;
        int index;
        const Route<R>* route;
        bool isSingle;

        [[nodiscard]] Piece<R> itself() const { return {route, index, index + 1}; }
    };

    [[nodiscard]] End endAt(int stop) const {
        const Location location = space_->solution.locate(stop);
        const Route<R>* route = location.slot == none ? nullptr : &space_->solution.route(location.slot);
        return {location.slot, location.index, route, space_->instance().stops[stop].usage.openPairs == 0};
    }

    void improveAround(int stop) {
        const End u = endAt(stop);
        if (u.route == nullptr) {
            return;
        }
        constexpr int granularity = 10;
        space_->watchdog.count(granularity * u.route->last());
        for (const int neighbour : space_->instance().stops[stop].neighbours | std::views::take(granularity)) {
            const End v = endAt(neighbour);
            if (v.route == nullptr) {
                continue;
            }
            const std::array beside{(*u.route)[u.index - 1].stop, (*u.route)[u.index + 1].stop, neighbour,
                                    (*v.route)[v.index - 1].stop, (*v.route)[v.index + 1].stop, stop};
            if (u.slot == v.slot ? improveWithin(u, v) : improveBetween(u, v)) {
                for (const int other : beside | std::views::filter([](int candidate) { return candidate >= 0; })) {
                    active_.insert(other);
                }
                return;
            }
        }
    }

    bool improveBetween(const End& u, const End& v) {
        return exchangeTails(u, u.index, v, v.index - 1) || exchangeTails(u, u.index - 1, v, v.index) ||
               (u.isSingle &&
                (relocate(u, v, v.index) || relocate(u, v, v.index - 1) || (v.isSingle && exchange(u, v))));
    }

    bool improveWithin(const End& u, const End& v) {
        const auto [low, high] = std::minmax(u.index, v.index);
        return reverse(u, low + 1, high + 1) || reverse(u, low, high) ||
               (u.isSingle && (shift(u, v.index) || shift(u, v.index - 1)));
    }

    bool relocate(const End& u, const End& v, int after) {
        return judge_.improve(u.slot, Proposal<R, 0>{u.route, u.index - 1, {}, u.route, u.index + 1}, v.slot,
                              Proposal<R, 1>{v.route, after, {u.itself()}, v.route, after + 1});
    }

    bool exchange(const End& u, const End& v) {
        return judge_.improve(u.slot, Proposal<R, 1>{u.route, u.index - 1, {v.itself()}, u.route, u.index + 1}, v.slot,
                              Proposal<R, 1>{v.route, v.index - 1, {u.itself()}, v.route, v.index + 1});
    }

    /// Cuts both routes after the given indices.
    bool exchangeTails(const End& u, int uCut, const End& v, int vCut) {
        const Route<R>* a = u.route;
        const Route<R>* b = v.route;
        if ((*a)[uCut].used.openPairs != 0 || (*b)[vCut].used.openPairs != 0) {
            return false;
        }
        if (a->type() == b->type()) {
            return judge_.improve(u.slot, Proposal<R, 0>{a, uCut, {}, b, vCut + 1}, v.slot,
                                  Proposal<R, 0>{b, vCut, {}, a, uCut + 1});
        }
        return judge_.improve(u.slot, Proposal<R, 1>{a, uCut, {Piece<R>{b, vCut + 1, b->last()}}, a, a->last()}, v.slot,
                              Proposal<R, 1>{b, vCut, {Piece<R>{a, uCut + 1, a->last()}}, b, b->last()});
    }

    /// Moves u behind another index of its own route.
    bool shift(const End& u, int after) {
        const Route<R>* route = u.route;
        if (after > u.index) {
            return judge_.improve(
                u.slot,
                Proposal<R, 2>{
                    route, u.index - 1, {Piece<R>{route, u.index + 1, after + 1}, u.itself()}, route, after + 1});
        }
        return after < u.index - 1 &&
               judge_.improve(
                   u.slot,
                   Proposal<R, 2>{route, after, {u.itself(), Piece<R>{route, after + 1, u.index}}, route, u.index + 1});
    }

    bool reverse(const End& u, int from, int until) {
        const Route<R>* route = u.route;
        const Proposal<R, 1> proposal{route, from - 1, {Piece<R>{route, from, until, true}}, route, until};
        const auto isPaired = [&](int index) {
            return (*route)[index].used.openPairs != (*route)[index - 1].used.openPairs;
        };
        return until - from > 1 && proposal.estimate(*space_) < space_->value(*route) &&
               std::ranges::none_of(std::views::iota(from, until), isPaired) && judge_.improve(u.slot, proposal);
    }

    Workspace<R>* space_;
    MoveJudge<R> judge_;
    IndexSet active_;
};

} // namespace routewright::search
