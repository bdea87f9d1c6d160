#include "exact/problem.h"

#include "exact/pricer.h"

#include <algorithm>

namespace routewright::exact {

namespace {

double costOfArcs(const VehicleType& vehicleType, std::span<const int> stops) {
    double cost = 0;
    forEachArc(stops, vehicleType.costs.size() - 1, [&](int from, int to) { cost += vehicleType.costs(from, to); });
    return cost;
}

} // namespace

Column Problem::column(int vehicleType, std::vector<int> stops) const {
    double cost = costOfArcs(vehicleTypes[vehicleType], stops);
    if (cost < infinity) {
        cost += vehicleTypes[vehicleType].pricer->surcharge(stops, depot());
    }
    return {vehicleType, std::move(stops), cost};
}

double Problem::costOf(std::span<const Column> routes) const {
    double cost = seemingCostOf(routes);
    for (const Column& route : routes) {
        const VehicleType& vehicleType = vehicleTypes[route.vehicleType];
        if (const std::optional<double> surcharge =
                cost < infinity ? vehicleType.pricer->knownSurcharge(route.stops) : std::nullopt) {
            cost += costOfArcs(vehicleType, route.stops) + *surcharge - route.cost;
        }
    }
    return cost;
}

double Problem::seemingCostOf(std::span<const Column> routes) const {
    std::vector<int> visits(depot());
    std::vector<int> vehicles(vehicleTypes.size());
    double cost = 0;
    for (const Column& route : routes) {
        const bool repeats = std::ranges::any_of(route.stops, [&](int stop) { return ++visits[stop] > 1; });
        if (repeats || ++vehicles[route.vehicleType] > vehicleTypes[route.vehicleType].count) {
            return infinity;
        }
        cost += route.cost;
    }
    for (const Task& task : tasks) {
        cost += visits[task.stop] == 0 ? task.omissionCost.value_or(infinity) : 0;
    }
    for (const Row& rule : rules) {
        double value = 0;
        for (const Column& route : routes) {
            value += rule.weightOf(route);
        }
        for (const auto [task, weight] : rule.omissions) {
            value += visits[tasks[task].stop] == 0 ? weight : 0;
        }
        if (value < rule.bounds.lower - 1e-7 || value > rule.bounds.upper + 1e-7) {
            return infinity;
        }
    }
    return cost;
}

std::optional<Problem> Problem::relaxed() const {
    if (std::ranges::all_of(vehicleTypes, std::logical_not(), &VehicleType::relaxedPricer)) {
        return std::nullopt;
    }
    Problem copy = *this;
    for (VehicleType& vehicleType : copy.vehicleTypes) {
        if (vehicleType.relaxedPricer) {
            vehicleType.pricer = std::move(vehicleType.relaxedPricer);
        }
    }
    return copy;
}

Matrix<double> Problem::leastCosts() const {
    Matrix least(vertexCount(), infinity);
    for (const VehicleType& vehicleType : vehicleTypes) {
        for (int from = 0; from < vertexCount(); ++from) {
            for (int to = 0; to < vertexCount(); ++to) {
                least(from, to) = std::min(least(from, to), vehicleType.costs(from, to));
            }
        }
    }
    return least;
}

double Flow::valueOf(const Row& row) const {
    double value = 0;
    for (const Share& share : shares) {
        value += share.value * row.weightOf(*share.column);
    }
    for (const auto [task, weight] : row.omissions) {
        value += omissions[task] * weight;
    }
    return value;
}

std::vector<Column> Flow::rounded() const {
    std::vector<Column> routes;
    for (const Share& share : shares) {
        if (share.value > 0.5) {
            routes.push_back(*share.column);
        }
    }
    return routes;
}

} // namespace routewright::exact
