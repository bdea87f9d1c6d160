#include "search/instance.h"

#include "travel/hilbert.h"
#include "travel/neighbours.h"

#include <algorithm>
#include <set>
#include <utility>

namespace routewright::search {
namespace {

/// Enough to reach several routes from any stop, even where routes are long. A huge problem makes do with fewer, which
/// would otherwise take seconds to find.
int neighbourCount(const Instance& instance) {
    return std::clamp(2'000'000 / std::max(static_cast<int>(instance.stops.size()), 1), 20, 100);
}

/// The stops before and after on the Hilbert curve, for those that have no neighbours yet.
void takeNeighboursFromCurve(Instance& instance, std::vector<int> stops) {
    constexpr std::ptrdiff_t eachWay = 10;
    std::ranges::sort(stops, {}, [&](int stop) { return std::pair(instance.stops[stop].hilbertIndex, stop); });
    for (std::ptrdiff_t index = 0; index < std::ssize(stops); ++index) {
        std::vector<int>& neighbours = instance.stops[stops[index]].neighbours;
        const std::ptrdiff_t reach = neighbours.empty() ? eachWay : 0;
        neighbours.reserve(2 * reach);
        for (std::ptrdiff_t step = 1; step <= reach; ++step) {
            for (const std::ptrdiff_t other : {index + step, index - step}) {
                if (other >= 0 && other < std::ssize(stops)) {
                    neighbours.push_back(stops[other]);
                }
            }
        }
    }
}

void findNeighbours(Instance& instance, const Scenario& scenario, const Deadline& deadline) {
    const std::vector<std::uint32_t> hilbert = hilbertIndices(scenario);
    std::vector<std::vector<int>> stopsByDay(scenario.days.size());
    for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
        instance.stops[stop].hilbertIndex = hilbert[instance.stops[stop].place];
        stopsByDay[instance.taskOf(stop).day].push_back(stop);
    }
    // The first plan needs the rest of the time more.
    Pace pace(deadline.after(0.4), instance.stops.size());
    for (const std::vector<int>& stops : stopsByDay) {
        std::vector<int> places(stops.size());
        std::ranges::transform(stops, places.begin(), [&](int stop) { return instance.stops[stop].place; });
        std::vector<std::vector<int>> nearest = nearestAmong(
            scenario, *instance.typicalLegs, places, neighbourCount(instance), [&] { return pace.fallsBehind(); });
        for (size_t index = 0; index < nearest.size(); ++index) {
            std::ranges::transform(nearest[index], nearest[index].begin(), [&](int other) { return stops[other]; });
            instance.stops[stops[index]].neighbours = std::move(nearest[index]);
        }
        if (nearest.size() < stops.size()) {
            takeNeighboursFromCurve(instance, stops);
        }
    }
}

} // namespace

Tour Tour::ofCalls(int type, std::span<const int> calls) {
    Tour tour{.type = type};
    for (bool hasReloaded = false; const int call : calls) {
        if (call != reloadStop) {
            tour.reloads.insert(tour.reloads.end(), hasReloaded ? 1 : 0, static_cast<int>(tour.stops.size()));
            tour.stops.push_back(call);
        }
        hasReloaded = call == reloadStop && !tour.stops.empty();
    }
    return tour;
}

void completeInstance(Instance& instance, const Scenario& scenario, const Deadline& deadline) {
    instance.typesByDay.assign(scenario.days.size(), {});
    for (int type = 0; type < std::ssize(instance.types); ++type) {
        instance.typesByDay[instance.types[type].day].push_back(type);
    }
    instance.allowed.assign(instance.tasks.size() * instance.types.size(), 0);
    for (size_t index = 0; index < instance.tasks.size(); ++index) {
        Task& task = instance.tasks[index];
        task.remoteness = Distance::unlimited();
        int start = none;
        for (const int type : task.types) {
            instance.allowed[(index * instance.types.size()) + type] = 1;
            if (std::exchange(start, instance.types[type].startPlace) != instance.types[type].startPlace) {
                const Leg out = (*instance.typicalLegs)(start, instance.stops[task.delivery].place);
                task.remoteness = min(task.remoteness, out.distance);
            }
        }
    }
    instance.insertionOrder = InsertionOrder(instance.tasks);
    findNeighbours(instance, scenario, deadline);
}

bool hasSeveralTypesAtADepot(const Instance& instance) {
    std::set<std::pair<int, int>> bases;
    return !std::ranges::all_of(
        instance.types, [&](const VehicleType& type) { return bases.emplace(type.day, type.startPlace).second; });
}

} // namespace routewright::search
