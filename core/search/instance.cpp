#include "search/instance.h"

#include "travel/neighbours.h"

#include <algorithm>
#include <set>

namespace routewright::search {
namespace {

/// Enough to reach several routes from any stop, even where routes are long.
constexpr int neighbourCount = 100;

void findNeighbours(Instance& instance, const Scenario& scenario) {
    std::vector<std::vector<int>> stopsByDay(scenario.days.size());
    for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
        stopsByDay[instance.taskOf(stop).day].push_back(stop);
    }
    for (const std::vector<int>& stops : stopsByDay) {
        std::vector<int> places(stops.size());
        std::ranges::transform(stops, places.begin(), [&](int stop) { return instance.stops[stop].place; });
        std::vector<std::vector<int>> nearest = nearestAmong(scenario, *instance.legs, places, neighbourCount);
        for (size_t index = 0; index < stops.size(); ++index) {
            std::ranges::transform(nearest[index], nearest[index].begin(), [&](int other) { return stops[other]; });
            instance.stops[stops[index]].neighbours = std::move(nearest[index]);
        }
    }
}

} // namespace

void completeInstance(Instance& instance, const Scenario& scenario) {
    instance.typesByDay.assign(scenario.days.size(), {});
    for (int type = 0; type < std::ssize(instance.types); ++type) {
        instance.typesByDay[instance.types[type].day].push_back(type);
    }
    instance.allowed.assign(instance.tasks.size() * instance.types.size(), 0);
    for (size_t index = 0; index < instance.tasks.size(); ++index) {
        Task& task = instance.tasks[index];
        task.remoteness = Distance::unlimited();
        for (const int type : task.types) {
            instance.allowed[(index * instance.types.size()) + type] = 1;
            const Leg out = (*instance.legs)(instance.types[type].startPlace, instance.stops[task.delivery].place);
            task.remoteness = min(task.remoteness, out.distance);
        }
    }
    instance.insertionOrder = InsertionOrder(instance.tasks);
    findNeighbours(instance, scenario);
}

bool hasSeveralTypesAtADepot(const Instance& instance) {
    std::set<std::pair<int, int>> bases;
    return !std::ranges::all_of(
        instance.types, [&](const VehicleType& type) { return bases.emplace(type.day, type.startPlace).second; });
}

} // namespace routewright::search
