#pragma once

#include "search/nearest_neighbour.h"
#include "search/workspace.h"

#include <map>
#include <ranges>
#include <tuple>

namespace routewright::search {

/// A construction for when there is no time to compare insertions. It only adds to a route's end, which the rules'
/// summaries judge in constant time, so its effort grows as the number of tasks. A pair's stops follow each other.
template <class R>
class Appender {
public:
    Appender(Workspace<R>& workspace, Deadline deadline) : space_(&workspace), grace_(std::move(deadline)) {}

    /// The routes must keep their rules. The change is left uncommitted.
    void appendOmitted() {
        std::map<std::tuple<Urgency, bool, int>, std::vector<int>> byPrecedence;
        for (const int index : solution().omittedTasks()) {
            const Task& task = instance().tasks[index];
            byPrecedence[{-task.urgency, !task.required, task.day}].push_back(index);
        }
        for (const std::vector<int>& tasks : byPrecedence | std::views::values) {
            appendAll(tasks);
        }
    }

private:
    using RouteEnd = NearestNeighbour::RouteEnd;

    /// A route through its last stop.
    struct Head {
        R::Summary summary;
        int place = 0;
    };

    struct Extension {
        int slot = 0;
        int type = 0;
        std::vector<int> ownStops;
        std::vector<int> tasks;
        std::vector<size_t> reloads; ///< The indices of the tasks that begin a trip.
    };

    Solution<R>& solution() { return space_->solution; }
    [[nodiscard]] const Instance& instance() const { return space_->instance(); }

    [[nodiscard]] Link linkOf(int type, int from, int to) const {
        return space_->solution.emptyRoute(type).link(from, to);
    }

    /// The tasks are of one day.
    void appendAll(std::span<const int> tasks) {
        NearestNeighbour waiting(instance(), tasks);
        const int day = instance().tasks[tasks.front()].day;
        vehiclesLeft_ = 0;
        for (const int type : instance().typesByDay[day]) {
            vehiclesLeft_ += solution().vehicles()[type];
        }
        for (int slot = 0; slot < solution().slotCount() && !waiting.isEmpty(); ++slot) {
            if (const Route<R>& route = solution().route(slot);
                !route.isEmpty() && instance().types[route.type()].day == day) {
                RouteEnd end{.place = route[0].place};
                for (const auto& node : route.stops()) {
                    end = isReload<R>(node.stop) ? end : waiting.after(end, node.stop);
                }
                extend(slot, route.type(), end, waiting);
            }
        }
        while (!waiting.isEmpty() && !grace_.isOver()) {
            const int seed = waiting.first();
            const int type = vehicleFor(seed);
            if (type == none || !extend(solution().slotCount(), type,
                                        waiting.startNear(seed, instance().types[type].startPlace), waiting)) {
                waiting.remove(seed);
            }
        }
    }

    /// Of the spare vehicles that can do the task alone, the one that gets there cheapest.
    int vehicleFor(int task) {
        const int place = instance().stops[instance().tasks[task].delivery].place;
        std::pair cheapest(Cost::unlimited(), none);
        for (const int type : instance().tasks[task].types) {
            if (!solution().hasSpare(type)) {
                continue;
            }
            const VehicleType& vehicle = instance().types[type];
            const Cost cost =
                vehicle.tariff.fixed + travelCost(vehicle.tariff, (*vehicle.legs)(vehicle.startPlace, place));
            if (cost < cheapest.first && canDoAlone(type, task)) {
                cheapest = {cost, type};
            }
        }
        return cheapest.second;
    }

    [[nodiscard]] bool canDoAlone(int type, int task) const {
        const R& rules = space_->rules();
        std::vector<int> stops;
        std::ranges::copy(instance().tasks[task].stops(), std::back_inserter(stops));
        return with({rules.start(type), instance().types[type].startPlace}, type, task) &&
               (!space_->rules().hasChoices() ||
                rules.evaluate(type, stops, {}, {0, static_cast<int>(stops.size())}).excess == 0);
    }

    /// None if the route could not end after the task.
    [[nodiscard]] std::optional<Head> with(Head head, int type, int task) const {
        if (!instance().allows(type, task)) {
            return std::nullopt;
        }
        const R& rules = space_->rules();
        for (const int stop : instance().tasks[task].stops()) {
            const Link link = linkOf(type, head.place, instance().stops[stop].place);
            head = {rules.join(type, head.summary, link, rules.visit(stop)), link.to};
        }
        const Link home = linkOf(type, head.place, instance().types[type].endPlace);
        const typename R::Excess excess = rules.excess(type, rules.join(type, head.summary, home, rules.end(type)));
        return excess == typename R::Excess{} ? std::optional(head) : std::nullopt;
    }

    /// False if the trip is still empty, or time is up.
    bool reload(int type, Head& head, RouteEnd& end) {
        const int depot = instance().types[type].startPlace;
        if (!R::hasTrips || head.place == depot || grace_.isOver()) {
            return false;
        }
        const Link home = linkOf(type, head.place, depot);
        head = {space_->rules().join(type, head.summary, home, space_->rules().visit(reloadStop)), depot};
        end.time += home.leg.duration;
        end.place = depot;
        return true;
    }

    /// The slot may be a new one. False if as many tasks wait as before.
    bool extend(int slot, int type, RouteEnd end, NearestNeighbour& waiting) {
        const Route<R>& route = slot < solution().slotCount() ? solution().route(slot) : solution().emptyRoute(type);
        Extension extension{.slot = slot, .type = type};
        route.appendStops(extension.ownStops, 1, route.last());
        Head head{route[route.last() - 1].before, route[route.last() - 1].place};
        const auto take = [&](int task) {
            const std::optional<Head> longer = with(head, type, task);
            if (!longer || (space_->rules().hasChoices() && head.place == instance().types[type].startPlace &&
                            !canDoAlone(type, task))) {
                return false;
            }
            head = *longer;
            return true;
        };
        const Score before = solution().totals().score;
        std::vector<int>& added = extension.tasks;
        size_t kept = 0;
        int spareTrips = instance().types[type].mostReloads - route.reloadCount();
        for (bool goesOn = true; goesOn;) {
            std::optional<int> task = grace_.isOver() ? std::nullopt : waiting.next(end, vehiclesLeft_, take);
            if (!task && spareTrips-- > 0 && reload(type, head, end)) {
                extension.reloads.push_back(added.size());
                task = waiting.next(end, vehiclesLeft_, take);
            }
            goesOn = task.has_value();
            if (task) {
                added.push_back(*task);
                std::ranges::for_each(instance().tasks[*task].stops(),
                                      [&](int stop) { end = waiting.after(end, stop); });
            }
            // Only an evaluation of the whole route shows that it can be driven, so a long one gets fewer.
            const bool isDue = !task || (space_->rules().hasChoices() &&
                                         added.size() > kept + ((kept + extension.ownStops.size()) / 4));
            if (isDue && added.size() > kept) {
                const bool keepsRules = write(extension, added.size());
                kept = keepsRules ? added.size() : kept;
                goesOn = goesOn && keepsRules;
            }
        }
        --vehiclesLeft_;
        if (kept < added.size()) {
            write(extension, kept);
            std::ranges::for_each(added | std::views::drop(kept), [&](int task) { waiting.add(task); });
        }
        if (before.beats(solution().totals().score)) {
            write(extension, 0);
        }
        return kept > 0;
    }

    /// With so many of the new tasks. True if the route keeps its rules.
    bool write(const Extension& extension, size_t count) {
        std::vector<int> stops = extension.ownStops;
        for (size_t index = 0; index < count; ++index) {
            stops.insert(stops.end(), std::ranges::contains(extension.reloads, index) ? 1 : 0, reloadStop);
            std::ranges::copy(instance().tasks[extension.tasks[index]].stops(), std::back_inserter(stops));
        }
        solution().rearrange(extension.tasks, [&] { solution().rewrite(extension.slot, extension.type, stops); });
        return solution().route(extension.slot).keepsRules();
    }

    Workspace<R>* space_;
    Grace grace_;
    int vehiclesLeft_ = 0;
};

} // namespace routewright::search
