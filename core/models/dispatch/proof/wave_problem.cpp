#include "models/dispatch/proof/wave_problem.h"

#include "exact/cuts/set_cuts.h"
#include "models/dispatch/proof/trip_pricer.h"

#include <numeric>

namespace routewright::dispatch {
namespace {

/// The least minutes between the depot and each order, by way of any others: a matrix may make a detour pay.
struct Reaches {
    std::vector<double> outward;
    std::vector<double> homeward;

    explicit Reaches(const Wave& wave) : outward(wave.depot() + 1, infinity), homeward(outward) {
        outward.back() = homeward.back() = 0;
        for (bool hasChanged = true; std::exchange(hasChanged, false);) {
            for (int via = wave.depot(); via >= 0; --via) {
                for (int order = 0; order < wave.depot(); ++order) {
                    const double out = outward[via] + wave.steps(via, order);
                    const double home = wave.steps(order, via) + homeward[via];
                    hasChanged = hasChanged || out < outward[order] || home < homeward[order];
                    outward[order] = std::min(outward[order], out);
                    homeward[order] = std::min(homeward[order], home);
                }
            }
        }
    }
};

/// How many of the amounts fit, the smallest first.
int countWithin(std::vector<double> amounts, double limit) {
    std::ranges::sort(amounts);
    std::partial_sum(amounts.begin(), amounts.end(), amounts.begin());
    return static_cast<int>(std::ranges::upper_bound(amounts, limit + (2 * rounding)) - amounts.begin());
}

int mostStopsOf(const Wave& wave, const Squad& squad, const Reaches& reaches) {
    std::vector<double> leastSteps(wave.orderCount(), infinity);
    for (int from = 0; from < wave.depot(); ++from) {
        for (int to = 0; to < wave.depot(); ++to) {
            leastSteps[to] = std::min(leastSteps[to], from == to ? infinity : wave.steps(from, to));
        }
    }
    const auto least = [&](const std::vector<double>& minutes) {
        return std::min(std::ranges::min(std::span(minutes).first(wave.depot())), wave.longestTrip());
    };
    const double between =
        std::min(wave.longestDelivery, squad.longestTrip - least(reaches.homeward)) - least(reaches.outward);
    return std::max(1, std::min(countWithin(wave.demands, squad.capacity), 1 + countWithin(leastSteps, between)));
}

exact::Fleet fleetOf(const Wave& wave, const Squad& squad, const Reaches& reaches) {
    const int depot = wave.depot();
    const auto takes = [&](int vertex) { return vertex == depot || squad.takes(vertex); };
    exact::Matrix<double> costs(depot + 1, infinity);
    for (int from = 0; from <= depot; ++from) {
        for (int to = 0; to <= depot; ++to) {
            const double step = wave.steps(from, to);
            const double arrival = reaches.outward[from] + step;
            const TripFigures least{.lastArrival = to == depot ? reaches.outward[from] : arrival,
                                    .duration = arrival + reaches.homeward[to] - (rounding / 8),
                                    .load = (from == depot ? 0 : wave.demands[from]) +
                                            (to == depot ? 0 : wave.demands[to])};
            if (from != to && takes(from) && takes(to) && wave.allows(squad, least)) {
                costs(from, to) = step * (squad.tripWeight + (to == depot ? 0 : wave.waitWeight));
            }
        }
    }
    return {std::min(squad.count, depot), std::move(costs),
            makePricer({&wave, squad, mostStopsOf(wave, squad, reaches)})};
}

} // namespace

WaveProblem::WaveProblem(const Wave& wave, int reach, std::optional<double> omissionCost) : wave_(&wave) {
    for (int order = 0; order < wave.orderCount(); ++order) {
        problem_.taskOfStop.push_back(order);
        problem_.tasks.push_back(
            {order, omissionCost.transform([&](double cost) { return cost * wave.urgencyOf(order); })});
    }
    problem_.neighbours = wave.neighbours(20);
    const Reaches reaches(wave);
    double capacity = 0;
    for (int index = 0; index < std::ssize(wave.squads); ++index) {
        const Squad& squad = wave.squads[index];
        const int most = squad.isOwn ? std::min(reach, wave.wavesMissed(squad.longestTrip + rounding)) : 0;
        for (int missed = 0; missed <= most; ++missed) {
            Squad limited = squad;
            // Just short of the rounding that is allowed, so that Wave::wavesMissed() agrees.
            limited.longestTrip = missed < most ? ((missed + 1) * wave.interval) - (rounding / 4) : squad.longestTrip;
            problem_.fleets.push_back(fleetOf(wave, limited, reaches));
            roles_.push_back({index, missed});
        }
        capacity = std::max(capacity, squad.capacity);
    }
    addCountRules();
    if (capacity > 0 && capacity < infinity) {
        problem_.separators.push_back(exact::capacityCuts(problem_.taskOfStop, wave.demands, capacity + rounding));
    }
}

void WaveProblem::addCountRules() {
    for (int squad = 0; squad < std::ssize(wave_->squads); ++squad) {
        const int count = wave_->squads[squad].count;
        if (count < wave_->orderCount() && std::ranges::count(roles_, squad, &Role::squad) > 1) {
            problem_.rules.push_back(countOf([&](const Role& role) { return role.squad == squad; }, count));
        }
    }
    if (wave_->mostRiders < wave_->orderCount()) {
        problem_.rules.push_back(
            countOf([&](const Role& role) { return wave_->squads[role.squad].isOwn; }, wave_->mostRiders));
    }
}

exact::Row WaveProblem::countOf(const std::function<bool(const Role&)>& isWanted, int most) const {
    exact::Row row{.bounds = {.upper = static_cast<double>(most)}};
    for (int fleet = 0; fleet < std::ssize(roles_); ++fleet) {
        if (isWanted(roles_[fleet])) {
            row.arcs.push_back(exact::routeCount(fleet, problem_.vertexCount()).arcs.front());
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
        int fleet = 0;
        for (int index = 0; index < std::ssize(roles_); ++index) {
            fleet = roles_[index].squad == trip.squad && roles_[index].wavesMissed <= missed ? index : fleet;
        }
        if (exact::Column column = problem_.column(fleet, trip.stops); column.cost < infinity) {
            columns.push_back(std::move(column));
        }
    }
    return columns;
}

Decision WaveProblem::decisionOf(std::span<const exact::Column> routes) const {
    Decision decision;
    for (const exact::Column& route : routes) {
        decision.push_back({roles_[route.fleet].squad, route.stops});
    }
    return decision;
}

} // namespace routewright::dispatch
