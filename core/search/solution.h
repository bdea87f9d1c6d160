#pragma once

#include "search/index_set.h"
#include "search/region.h"
#include "search/route.h"

#include <array>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace routewright::search {

/// The routes that one thread works on. Changes are tentative until commit(); rollBack() undoes them at a cost that
/// depends on the routes touched, not on the size of the problem.
template <class R>
class Solution {
public:
    struct Totals {
        Score score;
        R::Excess excess{};
        std::array<int, R::count> breaches{}; ///< Routes over each limit.
        int routes = 0;
        int reloads = 0;
        int stops = 0;

        [[nodiscard]] bool keepsRules() const { return breaches == decltype(breaches){}; }
    };

    Solution(const Instance& instance, const R& rules)
        : instance_(&instance), rules_(&rules), locations_(instance.stops.size()), inUse_(instance.types.size()) {
        for (int type = 0; type < std::ssize(instance.types); ++type) {
            emptyRoutes_.emplace_back(instance, rules, type);
        }
        loadWhole({});
    }

    [[nodiscard]] const Instance& instance() const { return *instance_; }
    [[nodiscard]] const R& rules() const { return *rules_; }
    [[nodiscard]] const Totals& totals() const { return totals_; }
    [[nodiscard]] const Totals& committedTotals() const { return committed_; }

    [[nodiscard]] int slotCount() const { return static_cast<int>(routes_.size()); }
    [[nodiscard]] const Route<R>& route(int slot) const { return routes_[slot]; }
    [[nodiscard]] const Route<R>& emptyRoute(int type) const { return emptyRoutes_[type]; }
    [[nodiscard]] Location locate(int stop) const { return locations_[stop]; }
    [[nodiscard]] bool serves(int task) const { return locate(instance_->tasks[task].delivery).slot != none; }
    [[nodiscard]] bool hasSpare(int type) const { return inUse_[type] < vehicles_[type]; }

    /// The vehicles of each type and the stops and tasks that it may use. It knows nothing of the others.
    [[nodiscard]] std::span<const int> vehicles() const { return vehicles_; }
    [[nodiscard]] std::span<const int> scope() const { return scope_; }
    [[nodiscard]] std::span<const int> tasks() const { return tasks_; }

    /// As of the last commit.
    [[nodiscard]] const IndexSet& omitted() const { return omitted_; }
    [[nodiscard]] std::span<const int> omittedTasks() const { return omitted_.items(); }
    [[nodiscard]] std::span<const int> brokenSlots() const { return broken_.items(); }

    /// Since the last commit. A change invalidates the span.
    [[nodiscard]] std::span<const int> touchedSlots() const { return touched_.items(); }
    [[nodiscard]] std::span<const int> movedTasks() const { return moved_.items(); }

    /// An empty route of a type that hasSpare(). Invalidates references to routes.
    int openRoute(int type) {
        const int slot = static_cast<int>(std::ranges::find_if(routes_, &Route<R>::isEmpty) - routes_.begin());
        rewrite(slot, type, {});
        return slot;
    }

    /// A single stop goes after `deliveryIndex`. For a pair, both indices count before either insertion.
    void insert(int task, int slot, int pickupIndex, int deliveryIndex) {
        const Task& stops = instance_->tasks[task];
        change(slot, [&](Route<R>& route) {
            if (stops.isPair()) {
                route.insertPairAfter(pickupIndex, stops.pickup, deliveryIndex, stops.delivery);
                return pickupIndex + 1;
            }
            route.insertAfter(deliveryIndex, stops.delivery);
            return deliveryIndex + 1;
        });
        moved_.insert(task);
        countOmission(task, -1);
    }

    /// Between two stops of a route that has a trip to spare.
    void insertReload(int slot, int after) {
        change(slot, [&](Route<R>& route) {
            route.insertAfter(after, reloadStop);
            return after + 1;
        });
    }

    /// The tasks must be distinct, and all on that route.
    void remove(std::span<const int> tasks, int slot) {
        for (const int task : tasks) {
            forget(task);
            moved_.insert(task);
            countOmission(task, +1);
        }
        change(slot,
               [&](Route<R>& route) { return route.eraseIf([&](int stop) { return locations_[stop].slot == none; }); });
    }

    /// For moves among routes: once they are done, the same tasks must be served as before.
    void rewrite(int slot, int type, std::span<const int> stops) {
        while (slot >= slotCount()) {
            // The slot outlives a roll-back, and an older copy may still have a tour there.
            unsaved_.insert(slotCount());
            routes_.push_back(emptyRoutes_[type]);
        }
        change(slot, [&](Route<R>& route) {
            route.assign(type, stops);
            return 1;
        });
    }

    /// For rewrites that may serve or drop the given tasks, which must be distinct.
    template <class Rewrites>
    void rearrange(std::span<const int> tasks, Rewrites rewrites) {
        for (const int task : tasks) {
            countOmission(task, serves(task) ? 1 : 0);
            forget(task);
            moved_.insert(task);
        }
        rewrites();
        for (const int task : tasks) {
            countOmission(task, serves(task) ? -1 : 0);
        }
    }

    void commit() {
        for (const int task : moved_.items()) {
            omitted_.set(task, !serves(task));
        }
        for (const int slot : touched_.items()) {
            unsaved_.insert(slot);
            broken_.set(slot, !routes_[slot].keepsRules());
        }
        committed_ = totals_;
        touched_.clear();
        moved_.clear();
    }

    void rollBack() {
        for (const int task : moved_.items()) {
            forget(task);
        }
        for (int index = 0; index < touched_.size(); ++index) {
            const int slot = touched_.items()[index];
            count(routes_[slot], -1);
            std::swap(routes_[slot], backups_[index]);
            count(routes_[slot], +1);
            relocate(slot, 1);
        }
        totals_ = committed_;
        touched_.clear();
        moved_.clear();
    }

    void loadWhole(std::span<const Tour> tours) {
        tasks_.resize(instance_->tasks.size());
        std::ranges::iota(tasks_, 0);
        vehicles_.resize(instance_->types.size());
        std::ranges::transform(instance_->types, vehicles_.begin(), &VehicleType::count);
        reload(tours);
    }

    void loadRegion(const Region& region) {
        tasks_ = region.tasks;
        vehicles_ = region.vehicles;
        reload(region.tours);
    }

    /// Other routes for the same tasks and vehicles.
    void reload(std::span<const Tour> tours) {
        rollBack();
        routes_.clear();
        std::ranges::fill(locations_, Location{});
        std::ranges::fill(inUse_, 0);
        totals_ = {};
        scope_.clear();
        for (const Tour& tour : tours) {
            if (!tour.stops.empty()) {
                add(tour);
                scope_.insert(scope_.end(), tour.stops.begin(), tour.stops.end());
            }
        }
        for (const int task : tasks_) {
            moved_.insert(task);
            if (const Task& stops = instance_->tasks[task]; !serves(task)) {
                countOmission(task, +1);
                scope_.insert(scope_.end(), stops.isPair() ? 1 : 0, stops.pickup);
                scope_.push_back(stops.delivery);
            }
        }
        omitted_.clear();
        unsaved_.clear();
        broken_.clear();
        commit();
    }

    [[nodiscard]] Tour tour(int slot) const {
        Tour tour;
        copyTour(slot, tour);
        return tour;
    }

    [[nodiscard]] Assignment assignment() const {
        Assignment copy{.score = totals_.score};
        for (int slot = 0; slot < slotCount(); ++slot) {
            copy.tours.push_back(tour(slot));
        }
        return copy;
    }

    /// Brings a copy up to date with the committed state. Only what changed is copied, so pass the same one each time.
    void saveTo(Assignment& copy) {
        copy.tours.resize(routes_.size());
        for (const int slot : unsaved_.items()) {
            copyTour(slot, copy.tours[slot]);
        }
        unsaved_.clear();
        copy.score = totals_.score;
    }

private:
    void add(const Tour& tour) {
        const int slot = slotCount();
        if (!R::hasTrips || instance_->types[tour.type].mostReloads == 0) {
            rewrite(slot, tour.type, tour.stops);
            return;
        }
        rewrite(slot, tour.type, tour.calls());
        if (tour.reloads.empty() && !routes_[slot].keepsRules()) {
            Tour placed = tour;
            rules_->placeReloads(placed);
            rewrite(slot, tour.type, placed.calls());
        }
    }

    /// `edit` returns the first index whose stop may have changed.
    template <class Edit>
    void change(int slot, Edit edit) {
        Route<R>& route = routes_[slot];
        if (touched_.insert(slot)) {
            if (touched_.size() > std::ssize(backups_)) {
                backups_.push_back(route);
            } else {
                backups_[touched_.size() - 1] = route;
            }
        }
        count(route, -1);
        relocate(slot, edit(route));
        count(route, +1);
    }

    void relocate(int slot, int from) {
        const Route<R>& route = routes_[slot];
        for (int index = from; index < route.last(); ++index) {
            if (!isReload<R>(route[index].stop)) {
                locations_[route[index].stop] = {.slot = slot, .index = index};
            }
        }
    }

    void forget(int task) {
        const Task& stops = instance_->tasks[task];
        locations_[stops.delivery] = locations_[stops.isPair() ? stops.pickup : stops.delivery] = {};
    }

    void count(const Route<R>& route, int sign) {
        if (route.isEmpty()) {
            return;
        }
        inUse_[route.type()] += sign;
        totals_.routes += sign;
        totals_.reloads += sign * route.reloadCount();
        totals_.stops += sign * (route.stopCount() - route.reloadCount());
        totals_.score.cost += route.cost() * sign;
        for (size_t rule = 0; rule < R::count; ++rule) {
            totals_.breaches[rule] += route.excess()[rule] > 0 ? sign : 0;
            totals_.excess[rule] =
                totals_.breaches[rule] > 0 ? totals_.excess[rule] + (sign * route.excess()[rule]) : 0;
        }
    }

    void countOmission(int task, int sign) {
        totals_.score.missing += instance_->tasks[task].weightIfMissing() * sign;
        totals_.score.cost += instance_->tasks[task].omissionCost * sign;
    }

    void copyTour(int slot, Tour& tour) const {
        const Route<R>& route = routes_[slot];
        tour.type = route.type();
        tour.cost = route.cost();
        tour.stops.clear();
        tour.reloads.clear();
        for (const auto& node : route.stops()) {
            isReload<R>(node.stop) ? tour.reloads.push_back(static_cast<int>(tour.stops.size()))
                                   : tour.stops.push_back(node.stop);
        }
    }

    const Instance* instance_;
    const R* rules_;
    std::vector<Route<R>> routes_;
    std::vector<Route<R>> emptyRoutes_;
    std::vector<Location> locations_;
    std::vector<int> inUse_;
    std::vector<int> vehicles_;
    std::vector<int> tasks_;
    std::vector<int> scope_;
    IndexSet omitted_;
    IndexSet broken_;
    Totals totals_;

    Totals committed_;
    IndexSet touched_;
    IndexSet moved_;
    std::vector<Route<R>> backups_; ///< In the order of touched_.
    IndexSet unsaved_;
};

} // namespace routewright::search
