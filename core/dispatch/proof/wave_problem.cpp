#include "dispatch/proof/wave_problem.h"

#include "dispatch/proof/trip_pricer.h"
#include "exact/cuts/set_cuts.h"

#include <numeric>

namespace routewright::dispatch {
namespace {

/// How many of the amounts fit, the smallest first.
int countWithin(std::vector<double> amounts, double limit) {
    std::ranges::sort(amounts);
    std::partial_sum(amounts.begin(), amounts.end(), amounts.begin());
    return static_cast<int>(std::ranges::upper_bound(amounts, limit + (2 * rounding)) - amounts.begin());
}

/// What holds for every trip of the wave, whoever rides it.
struct Bounds {
    Reaches reaches;
    std::vector<double> leastSteps; ///< To each order from any other.
    double longestTrip;

    explicit Bounds(const Wave& wave)
        : reaches(wave), leastSteps(wave.orderCount(), infinity), longestTrip(wave.longestTrip()) {
        for (int from = 0; from < wave.depot(); ++from) {
            for (int to = 0; to < wave.depot(); ++to) {
                leastSteps[to] = std::min(leastSteps[to], from == to ? infinity : wave.steps(from, to));
            }
        }
    }
};

/// The weights, and then each kind of bulk, with what the vehicle type takes of it.
std::vector<std::pair<std::vector<double>, double>> loadsOf(const Wave& wave, const VehicleType& vehicleType) {
    std::vector<std::pair<std::vector<double>, double>> loads{{wave.demands, vehicleType.capacity}};
    for (size_t kind = 0; kind < Bulk::mostKinds; ++kind) {
        std::vector<double> amounts;
        std::ranges::transform(wave.bulks, std::back_inserter(amounts),
                               [&](const Bulk& bulk) { return bulk.amounts.at(kind); });
        if (std::ranges::any_of(amounts, [](double amount) { return amount > 0; })) {
            loads.emplace_back(std::move(amounts), vehicleType.room.amounts.at(kind));
        }
    }
    return loads;
}

int mostStopsOf(const Wave& wave, const VehicleType& vehicleType, const Bounds& bounds) {
    const auto least = [&](const std::vector<double>& minutes) {
        return std::min(std::ranges::min(std::span(minutes).first(wave.depot())), bounds.longestTrip);
    };
    const double between = std::min(wave.longestDelivery, vehicleType.longestTrip - least(bounds.reaches.homeward)) -
                           least(bounds.reaches.outward);
    int most = 1 + countWithin(bounds.leastSteps, between);
    for (const auto& [amounts, room] : loadsOf(wave, vehicleType)) {
        most = std::min(most, countWithin(amounts, room));
    }
    return std::max(1, most);
}

/// No trip over that arc has lower figures.
TripFigures leastOver(const Wave& wave, const Reaches& reaches, int from, int to) {
    TripFigures least;
    const auto visit = [&](int order, double step) {
        // With other stops before it, the rider need not be early.
        const double arrival = least.lastStart + step - (rounding / 8);
        const double unhurried = wave.windows.empty() ? 0 : wave.startAt(order, arrival) - least.lastStart;
        wave.extend(least, order, std::max(step - (rounding / 8), unhurried));
    };
    if (from != wave.depot()) {
        visit(from, reaches.outward[from]);
    }
    if (to != wave.depot()) {
        visit(to, wave.steps(from, to));
    }
    least.duration =
        least.lastStart + (to == wave.depot() ? wave.steps(from, to) : reaches.homeward[to]) - (rounding / 8);
    return least;
}

exact::VehicleType vehicleTypeOf(const Wave& wave, const VehicleType& vehicleType, const Bounds& bounds,
                                 const exact::Limits& limits) {
    const int depot = wave.depot();
    const auto takes = [&](int vertex) { return vertex == depot || vehicleType.takes(vertex); };
    exact::Matrix<double> costs(depot + 1, infinity);
    for (int from = 0; from <= depot; ++from) {
        limits.poll();
        for (int to = 0; to <= depot; ++to) {
            if (from != to && takes(from) && takes(to) &&
                wave.allows(vehicleType, leastOver(wave, bounds.reaches, from, to))) {
                costs(from, to) = wave.steps(from, to) * (vehicleType.tripWeight + (to == depot ? 0 : wave.waitWeight));
            }
        }
    }
    return {std::min(vehicleType.count, depot), std::move(costs),
            makePricer({&wave, vehicleType, mostStopsOf(wave, vehicleType, bounds), wave.lastOpening()})};
}

} // namespace

WaveProblem::WaveProblem(const Wave& wave, int reach, std::optional<double> omissionCost, const exact::Limits& limits)
    : wave_(&wave) {
    for (int order = 0; order < wave.orderCount(); ++order) {
        limits.poll();
        problem_.taskOfStop.push_back(order);
        problem_.tasks.push_back(
            {order, omissionCost.transform([&](double cost) { return cost * wave.urgencyOf(order); })});
        problem_.neighbours.push_back(wave.neighboursOf(order, 20));
    }
    const Bounds bounds(wave);
    for (int index = 0; index < std::ssize(wave.vehicleTypes); ++index) {
        const VehicleType& vehicleType = wave.vehicleTypes[index];
        const int most = vehicleType.isOwn ? std::min(reach, wave.wavesMissed(vehicleType.longestTrip + rounding)) : 0;
        for (int missed = 0; missed <= most; ++missed) {
            VehicleType limited = vehicleType;
            // Just short of the rounding that is allowed, so that Wave::wavesMissed() agrees.
            limited.longestTrip =
                missed < most ? ((missed + 1) * wave.interval) - (rounding / 4) : vehicleType.longestTrip;
            problem_.vehicleTypes.push_back(vehicleTypeOf(wave, limited, bounds, limits));
            roles_.push_back({index, missed});
        }
    }
    addCountRules();
    VehicleType largest{.capacity = 0, .room = {}};
    for (const VehicleType& vehicleType : wave.vehicleTypes) {
        largest.capacity = std::max(largest.capacity, vehicleType.capacity);
        std::ranges::transform(largest.room.amounts, vehicleType.room.amounts, largest.room.amounts.begin(),
                               std::ranges::max);
    }
    for (const auto& [amounts, most] : loadsOf(wave, largest)) {
        if (!amounts.empty() && most > 0 && most < infinity) {
            problem_.separators.push_back(exact::capacityCuts(problem_.taskOfStop, amounts, most + rounding));
        }
    }
}

void WaveProblem::addCountRules() {
    for (int vehicleType = 0; vehicleType < std::ssize(wave_->vehicleTypes); ++vehicleType) {
        const int count = wave_->vehicleTypes[vehicleType].count;
        if (count < wave_->orderCount() && std::ranges::count(roles_, vehicleType, &Role::vehicleType) > 1) {
            problem_.rules.push_back(countOf([&](const Role& role) { return role.vehicleType == vehicleType; }, count));
        }
    }
    if (wave_->mostRiders < wave_->orderCount()) {
        problem_.rules.push_back(
            countOf([&](const Role& role) { return wave_->vehicleTypes[role.vehicleType].isOwn; }, wave_->mostRiders));
    }
}

exact::Row WaveProblem::countOf(const std::function<bool(const Role&)>& isWanted, int most) const {
    exact::Row row{.bounds = {.upper = static_cast<double>(most)}};
    for (int vehicleType = 0; vehicleType < std::ssize(roles_); ++vehicleType) {
        if (isWanted(roles_[vehicleType])) {
            row.arcs.push_back(exact::routeCount(vehicleType, problem_.vertexCount()).arcs.front());
        }
    }
    return row;
}

std::vector<exact::Row> WaveProblem::rulesFor(std::span<const int> absences) const {
    std::vector<exact::Row> rows;
    for (int lag = 0; lag < std::ssize(absences); ++lag) {
        rows.push_back(countOf([&](const Role& role) { return role.wavesMissed > lag; }, absences[lag]));
    }
    return rows;
}

std::vector<exact::Column> WaveProblem::columnsOf(const Decision& decision) const {
    std::vector<exact::Column> columns;
    for (const Trip& trip : decision) {
        const int missed = wave_->wavesMissed(wave_->figuresOf(trip.stops).duration);
        int vehicleType = 0;
        for (int index = 0; index < std::ssize(roles_); ++index) {
            vehicleType = roles_[index].vehicleType == trip.vehicleType && roles_[index].wavesMissed <= missed
                              ? index
                              : vehicleType;
        }
        if (exact::Column column = problem_.column(vehicleType, trip.stops); column.cost < infinity) {
            columns.push_back(std::move(column));
        }
    }
    return columns;
}

Decision WaveProblem::decisionOf(std::span<const exact::Column> routes) const {
    Decision decision;
    for (const exact::Column& route : routes) {
        decision.push_back({roles_[route.vehicleType].vehicleType, route.stops});
    }
    return decision;
}

} // namespace routewright::dispatch
