#include "exact/problem.h"

#include "exact/pricer.h"

#include <algorithm>

namespace routewright::exact {

namespace {

double costOfArcs(const Fleet& fleet, std::span<const int> stops) {
    double cost = 0;
    forEachArc(stops, fleet.costs.size() - 1, [&](int from, int to) { cost += fleet.costs(from, to); });
    return cost;
}

} // namespace

Column Problem::column(int fleet, std::vector<int> stops) const {
    double cost = costOfArcs(fleets[fleet], stops);
    if (cost < infinity) {
        cost += fleets[fleet].pricer->surcharge(stops, depot());
    }
    return {fleet, std::move(stops), cost};
}

double Problem::costOf(std::span<const Column> routes) const {
    double cost = seemingCostOf(routes);
    for (const Column& route : routes) {
        const Fleet& fleet = fleets[route.fleet];
        if (const std::optional<double> surcharge =
                cost < infinity ? fleet.pricer->knownSurcharge(route.stops) : std::nullopt) {
            cost += costOfArcs(fleet, route.stops) + *surcharge - route.cost;
        }
    }
    return cost;
}

double Problem::seemingCostOf(std::span<const Column> routes) const {
    std::vector<int> visits(depot());
    std::vector<int> vehicles(fleets.size());
    double cost = 0;
    for (const Column& route : routes) {
        const bool repeats = std::ranges::any_of(route.stops, [&](int stop) { return ++visits[stop] > 1; });
        if (repeats || ++vehicles[route.fleet] > fleets[route.fleet].count) {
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
    if (std::ranges::all_of(fleets, std::logical_not(), &Fleet::relaxedPricer)) {
        return std::nullopt;
    }
    Problem copy = *this;
    for (Fleet& fleet : copy.fleets) {
        if (fleet.relaxedPricer) {
            fleet.pricer = std::move(fleet.relaxedPricer);
        }
    }
    return copy;
}

Matrix<double> Problem::leastCosts() const {
    Matrix least(vertexCount(), infinity);
    for (const Fleet& fleet : fleets) {
        for (int from = 0; from < vertexCount(); ++from) {
            for (int to = 0; to < vertexCount(); ++to) {
                least(from, to) = std::min(least(from, to), fleet.costs(from, to));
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
