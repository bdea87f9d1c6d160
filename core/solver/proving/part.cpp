#include "solver/proving/part.h"

#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>
#include <map>
#include <numeric>

namespace routewright::proving {
namespace {

int positionIn(const std::vector<int>& sorted, int item) {
    return static_cast<int>(std::ranges::lower_bound(sorted, item) - sorted.begin());
}

} // namespace

exact::Column Part::columnOf(const search::Tour& tour, const exact::Problem& problem) const {
    std::vector<int> own(tour.stops.size());
    std::ranges::transform(tour.stops, own.begin(), [&](int stop) { return positionIn(stops, stop); });
    if (problem.vehicleTypes.front().seats.empty()) {
        return problem.column(positionIn(types, tour.type), std::move(own));
    }
    exact::Column cheapest{.cost = exact::infinity};
    for (int vehicleType = 0; vehicleType < std::ssize(problem.vehicleTypes); ++vehicleType) {
        const std::vector<exact::Seat>& seats = problem.vehicleTypes[vehicleType].seats;
        if (const auto seat = std::ranges::find(seats, tour.type, &exact::Seat::type); seat != seats.end()) {
            std::vector<int> vertices = own;
            vertices.insert(vertices.begin(), seat->gate ? 1 : 0, seat->gate.value_or(0));
            cheapest =
                std::ranges::min(cheapest, problem.column(vehicleType, std::move(vertices)), {}, &exact::Column::cost);
        }
    }
    return cheapest;
}

search::Tour Part::tourOf(const exact::Column& column, const exact::Problem& problem) const {
    const std::vector<exact::Seat>& seats = problem.vehicleTypes[column.vehicleType].seats;
    if (const auto seat = std::ranges::find(seats, column.stops.front(), &exact::Seat::gate); seat != seats.end()) {
        return {seat->type, stopsOf(std::span(column.stops).subspan(1))};
    }
    return {seats.empty() ? types[column.vehicleType] : seats.front().type, stopsOf(column.stops)};
}

std::vector<int> Part::stopsOf(std::span<const int> vertices) const {
    std::vector<int> own(vertices.size());
    std::ranges::transform(vertices, own.begin(), [&](int vertex) { return stops[vertex]; });
    return own;
}

std::vector<Part> independentParts(const search::Instance& instance) {
    boost::disjoint_sets_with_storage<> groups(instance.types.size());
    for (const search::Task& task : instance.tasks) {
        for (const int type : task.types) {
            groups.union_set(task.types.front(), type);
        }
    }
    std::map<size_t, Part> byGroup;
    for (int task = 0; task < std::ssize(instance.tasks); ++task) {
        byGroup[groups.find_set(instance.tasks[task].types.front())].tasks.push_back(task);
    }
    for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
        byGroup[groups.find_set(instance.taskOf(stop).types.front())].stops.push_back(stop);
    }
    for (int type = 0; type < std::ssize(instance.types); ++type) {
        if (const auto found = byGroup.find(groups.find_set(type)); found != byGroup.end()) {
            found->second.types.push_back(type);
        }
    }
    std::vector<Part> parts;
    for (auto& [group, part] : byGroup) {
        parts.push_back(std::move(part));
    }
    return parts;
}

Part wholeOf(const search::Instance& instance) {
    Part part{std::vector<int>(instance.stops.size()), std::vector<int>(instance.tasks.size()),
              std::vector<int>(instance.types.size())};
    for (std::vector<int>* indices : {&part.stops, &part.tasks, &part.types}) {
        std::iota(indices->begin(), indices->end(), 0);
    }
    return part;
}

exact::Problem problemWithoutVehicles(const search::Instance& instance, const Part& part, Goal goal,
                                      search::Urgency missing) {
    exact::Problem problem;
    for (const int stop : part.stops) {
        problem.taskOfStop.push_back(positionIn(part.tasks, instance.stops[stop].task));
        std::vector<int>& neighbours = problem.neighbours.emplace_back();
        for (const int neighbour : instance.stops[stop].neighbours) {
            if (std::ranges::binary_search(part.stops, neighbour)) {
                neighbours.push_back(positionIn(part.stops, neighbour));
            }
        }
    }
    exact::Row missingCount{.bounds = {static_cast<double>(missing), static_cast<double>(missing)}};
    for (const int index : part.tasks) {
        const search::Task& task = instance.tasks[index];
        std::optional<double> omissionCost;
        if (goal == Goal::FewestMissing) {
            omissionCost = static_cast<double>(task.weightIfMissing());
        } else if (!task.required || missing > 0) {
            omissionCost = task.omissionCost.value;
        }
        if (task.required) {
            missingCount.omissions.push_back({problem.taskCount(), static_cast<double>(task.urgency)});
        }
        problem.tasks.push_back({positionIn(part.stops, task.delivery), omissionCost});
    }
    if (goal == Goal::LeastCost && missing > 0) {
        problem.rules.push_back(std::move(missingCount));
    }
    return problem;
}

} // namespace routewright::proving
