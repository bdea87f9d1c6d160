#pragma once

#include "search/strings.h"
#include "search/workspace.h"

#include <algorithm>
#include <ranges>
#include <vector>

namespace routewright::search {

/// Takes tasks off their routes, and keeps the list of those waiting to be put back.
template <class R>
class Ruin {
public:
    explicit Ruin(Workspace<R>& workspace) : space_(&workspace) {}

    [[nodiscard]] std::span<const int> waiting() const { return waiting_.items(); }
    void clear() { waiting_.clear(); }

    /// Strings of consecutive stops from a few trips near the seed.
    void removeStringsAround(int seed) {
        const auto& totals = space_->solution.totals();
        const Strings dice(totals.stops, totals.routes + totals.reloads, space_->rules().traits().meanRemoved);
        ++ruinNumber_;
        int strings = dice.drawCount(space_->random);
        const auto removeAt = [&](int stop) {
            const Location location = space_->solution.locate(stop);
            if (location.slot != none && !isOnRuinedTrip(stop, location.slot)) {
                removeString(location, dice);
                --strings;
            }
        };
        removeAt(seed);
        for (const int stop : space_->instance().stops[seed].neighbours) {
            if (strings == 0) {
                break;
            }
            removeAt(stop);
        }
    }

    /// Swaps the rest of the seed's route with that of a nearby one at the same time of day, and clears both joints.
    /// Where narrow windows fix the order, reinsertion alone never changes which morning goes with which afternoon.
    bool crossRoutesAt(int seed) {
        constexpr int mostCleared = 3;
        Solution<R>& solution = space_->solution;
        const Location own = solution.locate(seed);
        const Location other = counterpartOf(seed);
        if (own.slot == none || other.slot == none || other.slot == own.slot || !splice(own, other, crossed_[0]) ||
            !splice(other, own, crossed_[1])) {
            return false;
        }
        solution.rewrite(own.slot, solution.route(own.slot).type(), crossed_[0]);
        solution.rewrite(other.slot, solution.route(other.slot).type(), crossed_[1]);
        for (const auto [slot, index] : {own, other}) {
            const int from = std::max(1, index + 1 - space_->random.between(0, mostCleared));
            const int until = std::min(solution.route(slot).last(), index + 1 + space_->random.between(0, mostCleared));
            chosen_.clear();
            choose(slot, from, until);
            removeChosen(slot);
        }
        return true;
    }

    void removeRoute(int slot) {
        chosen_.clear();
        choose(slot, 1, space_->solution.route(slot).last());
        removeChosen(slot);
    }

    /// Empties up to so many of the routes nearest the seed, if they are short. Returns how many.
    int removeRoutesAround(int seed, int most) {
        constexpr int longestRemoved = 30;
        int removed = 0;
        const auto removeAt = [&](int stop) {
            const int slot = space_->solution.locate(stop).slot;
            if (slot != none && most-- > 0 && space_->solution.route(slot).stopCount() <= longestRemoved) {
                removeRoute(slot);
                ++removed;
            }
        };
        removeAt(seed);
        std::ranges::for_each(space_->instance().stops[seed].neighbours |
                                  std::views::take_while([&](int /*stop*/) { return most > 0; }),
                              removeAt);
        return removed;
    }

    /// Removes consecutive stops, from a random one on, until the route keeps the rules.
    void removeExcess(int slot) {
        const Route<R>& route = space_->solution.route(slot);
        for (int index = space_->random.between(1, std::max(1, route.stopCount())); !route.keepsRules();) {
            space_->watchdog.count(route.last());
            index = std::min(index, route.stopCount());
            index += isReload<R>(route[index].stop) ? 1 : 0;
            chosen_.clear();
            choose(slot, index, index + 1);
            removeChosen(slot);
        }
    }

    /// Lets tasks that were on no route wait too: so many nearest the seed, and one from anywhere. There must be some.
    void addOmittedAround(int seed, int count) {
        const Solution<R>& solution = space_->solution;
        const std::vector<Stop>& stops = space_->instance().stops;
        const int most = waiting_.size() + count;
        if (!solution.serves(stops[seed].task)) {
            waiting_.insert(stops[seed].task);
        }
        for (const int stop : stops[seed].neighbours) {
            if (waiting_.size() < most && solution.omitted().contains(stops[stop].task)) {
                waiting_.insert(stops[stop].task);
            }
        }
        waiting_.insert(space_->random.among(solution.omittedTasks()));
    }

    /// Lets the task wait without removing it.
    void addWaiting(int task) { waiting_.insert(task); }

private:
    /// On the route of a random neighbour, the stop whose window opens nearest to the seed's.
    [[nodiscard]] Location counterpartOf(int seed) {
        constexpr size_t granularity = 30;
        const Instance& instance = space_->instance();
        const std::span<const int> neighbours = instance.stops[seed].neighbours;
        const auto count = static_cast<int>(std::min(neighbours.size(), granularity));
        Location location = space_->solution.locate(count == 0 ? seed : neighbours[space_->random.below(count)]);
        if (location.slot != none) {
            const Route<R>& route = space_->solution.route(location.slot);
            location.index = std::ranges::min(std::views::iota(1, route.last()), {}, [&](int index) {
                return isReload<R>(route[index].stop) ? std::numeric_limits<double>::infinity()
                                                      : std::abs((instance.taskOf(route[index].stop).window.earliest -
                                                                  instance.taskOf(seed).window.earliest)
                                                                     .value);
            });
        }
        return location;
    }

    /// Lists one route up to a stop, and another after one. False if the first's vehicle cannot take that.
    [[nodiscard]] bool splice(Location headEnd, Location beforeTail, std::vector<int>& stops) const {
        const Route<R>& head = space_->solution.route(headEnd.slot);
        const Route<R>& tail = space_->solution.route(beforeTail.slot);
        stops.clear();
        head.appendStops(stops, 1, headEnd.index + 1);
        tail.appendStops(stops, beforeTail.index + 1, tail.last());
        return head[headEnd.index].used.openPairs == 0 && space_->instance().allowsCalls(head.type(), stops);
    }

    [[nodiscard]] bool isOnRuinedTrip(int stop, int slot) const {
        return R::hasTrips ? ruinedIn_[stop] == ruinNumber_
                           : std::ranges::contains(space_->solution.touchedSlots(), slot);
    }

    void removeString(Location location, const Strings& dice) {
        const Route<R>& route = space_->solution.route(location.slot);
        int before = R::hasTrips ? location.index : 0;
        int after = R::hasTrips ? location.index : route.last();
        for (; !route.isAtDepot(before); --before) {
            ruinedIn_[route[before].stop] = ruinNumber_;
        }
        for (; !route.isAtDepot(after); ++after) {
            ruinedIn_[route[after].stop] = ruinNumber_;
        }
        const StringCut cut = dice.drawCut(location.index - before, after - before - 1, space_->random);
        chosen_.clear();
        choose(location.slot, before + cut.first, before + cut.gapBegins);
        choose(location.slot, before + cut.gapEnds, before + cut.end);
        removeChosen(location.slot);
    }

    void choose(int slot, int from, int until) {
        for (int index = from; index < until; ++index) {
            const int stop = space_->solution.route(slot)[index].stop;
            if (!isReload<R>(stop) && waiting_.insert(space_->instance().stops[stop].task)) {
                chosen_.push_back(space_->instance().stops[stop].task);
            }
        }
    }

    void removeChosen(int slot) {
        if (!chosen_.empty()) {
            space_->solution.remove(chosen_, slot);
        }
    }

    Workspace<R>* space_;
    IndexSet waiting_;
    std::vector<int> chosen_;
    std::array<std::vector<int>, 2> crossed_;
    /// By stop, the last ruin that cut a string from its trip.
    std::vector<std::uint64_t> ruinedIn_ =
        std::vector<std::uint64_t>(R::hasTrips ? space_->instance().stops.size() : 0);
    std::uint64_t ruinNumber_ = 0;
};

} // namespace routewright::search
