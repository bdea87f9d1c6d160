#pragma once

#include "search/workspace.h"

#include <cstdint>
#include <utility>

namespace routewright::search {

/// Where an insertion opens a trip.
enum class Reload : std::uint8_t { None, Before, After };

/// The positions in a route for a task's stops in a row, with a new reload just before or after them.
template <class R>
class ReloadInsertion {
public:
    /// `floor` is the least penalty to expect afterwards.
    ReloadInsertion(const Workspace<R>& space, const Route<R>& route, const Task& task, Cost floor)
        : space_(&space), route_(&route), task_(&task), floor_(floor) {}

    /// Gives `offer` the index, the detour, the whole route's summary and the reload of each position whose detour and
    /// penalty may be below `room()`. Unless it `splitsTrips`, the task gets a trip to itself.
    void scan(bool splitsTrips, const auto& room, const auto& offer) const {
        const Route<R>& route = *route_;
        const std::vector<Stop>& stops = space_->instance().stops;
        const int depot = route[0].place;
        const int first = stops[task_->stops().front()].place;
        const int door = stops[task_->delivery].place;
        const auto price = [&](int from, int to) { return travelCost(route.tariff(), route.leg(from, to)); };
        const Cost within = price(first, door);
        const Cost outward = price(depot, first) + within;
        const Cost homeward = within + price(door, depot);
        if (!splitsTrips && floor_ + outward + homeward - within >= room()) {
            return;
        }
        for (int index = 0; index < route.last(); ++index) {
            if (!splitsTrips && !route.isAtDepot(index) && !route.isAtDepot(index + 1)) {
                continue;
            }
            const int from = route[index].place;
            const int to = route[index + 1].place;
            const Cost saved = travelCost(route.tariff(), route[index].onward);
            if (!route.isAtDepot(index)) {
                tryAt(index, price(from, depot) + outward + price(door, to) - saved, Reload::Before, room(), offer);
            }
            if (!route.isAtDepot(index + 1)) {
                tryAt(index, price(from, first) + homeward + price(depot, to) - saved, Reload::After, room(), offer);
            }
        }
    }

private:
    void tryAt(int index, Cost detour, Reload reload, Cost room, const auto& offer) const {
        if (floor_ + detour >= room) {
            return;
        }
        const R& rules = space_->rules();
        const Route<R>& route = *route_;
        typename R::Summary head = route[index].before;
        int place = route[index].place;
        const auto goOn = [&](int stop) {
            const int next = stop == reloadStop ? route[0].place : space_->instance().stops[stop].place;
            head = rules.join(route.type(), head, route.link(std::exchange(place, next), next), rules.visit(stop));
        };
        if (reload == Reload::Before) {
            goOn(reloadStop);
        }
        std::ranges::for_each(task_->stops(), goOn);
        if (detour + space_->penalties(rules.excess(route.type(), head)) >= room) {
            return;
        }
        if (reload == Reload::After) {
            goOn(reloadStop);
        }
        offer(index, detour,
              rules.join(route.type(), head, route.link(place, route[index + 1].place), route[index + 1].after),
              reload);
    }

    const Workspace<R>* space_;
    const Route<R>* route_;
    const Task* task_;
    Cost floor_;
};

} // namespace routewright::search
