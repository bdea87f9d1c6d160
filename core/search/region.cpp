#include "search/region.h"

#include <algorithm>

namespace routewright::search {

Region regionAround(const Instance& instance, const Assignment& plan, int seed, int size) {
    std::vector<int> tourOf(instance.stops.size(), none);
    for (int index = 0; index < std::ssize(plan.tours); ++index) {
        for (const int stop : plan.tours[index].stops) {
            tourOf[stop] = index;
        }
    }
    std::vector<std::pair<double, int>> nearest;
    for (int task = 0; task < std::ssize(instance.tasks); ++task) {
        if (const Task& details = instance.tasks[task]; details.day == instance.taskOf(seed).day) {
            const Leg leg = (*instance.typicalLegs)(instance.stops[seed].place, instance.stops[details.delivery].place);
            nearest.emplace_back(leg.distance.value, task);
        }
    }
    std::ranges::sort(nearest);

    Region region;
    std::vector<bool> isTaken(plan.tours.size());
    for (size_t rank = 0; rank < nearest.size() && std::ssize(region.tasks) < size; ++rank) {
        const int index = tourOf[instance.tasks[nearest[rank].second].delivery];
        if (index == none) {
            region.tasks.push_back(nearest[rank].second);
        } else if (!isTaken[index]) {
            isTaken[index] = true;
            for (const int stop : region.tours.emplace_back(plan.tours[index]).stops) {
                region.tasks.insert(region.tasks.end(), instance.stops[stop].usage.deliveries,
                                    instance.stops[stop].task);
            }
        }
    }
    for (const VehicleType& type : instance.types) {
        region.vehicles.push_back(type.count);
    }
    for (size_t index = 0; index < plan.tours.size(); ++index) {
        if (!isTaken[index] && !plan.tours[index].stops.empty()) {
            --region.vehicles[region.otherTours.emplace_back(plan.tours[index]).type];
        }
    }
    return region;
}

} // namespace routewright::search
