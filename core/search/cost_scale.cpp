#include "search/cost_scale.h"

#include <algorithm>
#include <ranges>

namespace routewright::search {

Cost typicalLegCost(const Instance& instance, const Assignment& solution) {
    constexpr size_t nearby = 10;
    // Where the depot is far away, the costs that a move shifts are larger than the legs between stops suggest.
    constexpr double depotWeight = 0.2;
    std::vector<int> servingType;
    for (const Task& task : instance.tasks) {
        servingType.push_back(task.types.front());
    }
    for (const Tour& tour : solution.tours) {
        for (const int stop : tour.stops) {
            servingType[instance.stops[stop].task] = tour.type;
        }
    }
    Cost total;
    for (const Stop& stop : instance.stops) {
        const VehicleType& type = instance.types[servingType[stop.task]];
        Cost own = travelCost(type.tariff, (*type.legs)(type.startPlace, stop.place)) * depotWeight;
        for (const int neighbour : stop.neighbours | std::views::take(nearby)) {
            own += travelCost(type.tariff, (*type.legs)(stop.place, instance.stops[neighbour].place));
        }
        total += own / static_cast<double>(std::clamp<size_t>(stop.neighbours.size(), 1, nearby));
    }
    return max(total / static_cast<double>(instance.stops.size()), Cost(1e-6));
}

double stretchOfLegs(const Instance& instance, const Assignment& solution) {
    // Where only distance counts, a leg is about as long as the way to the third nearest stop.
    constexpr size_t usualRank = 2;
    Distance driven;
    Distance usual;
    for (const Tour& tour : solution.tours) {
        for (const auto [from, to] : tour.stops | std::views::pairwise) {
            const Stop& stop = instance.stops[from];
            const int nearby = stop.neighbours[std::min(usualRank, stop.neighbours.size() - 1)];
            driven += (*instance.typicalLegs)(stop.place, instance.stops[to].place).distance;
            usual += (*instance.typicalLegs)(stop.place, instance.stops[nearby].place).distance;
        }
    }
    return usual > Distance() ? std::clamp(driven / usual, 1.0, 3.0) : 1;
}

double shareOfVehicles(const Instance& instance, const Assignment& solution) {
    const Cost fixed = instance.types.front().tariff.fixed;
    const Cost all = std::ranges::fold_left(solution.tours | std::views::transform(&Tour::cost), Cost(), std::plus());
    const bool areAlike =
        std::ranges::all_of(instance.types, [&](const VehicleType& type) { return type.tariff.fixed == fixed; });
    return areAlike && all > Cost() ? (fixed * solution.routeCount()) / all : 0;
}

} // namespace routewright::search
