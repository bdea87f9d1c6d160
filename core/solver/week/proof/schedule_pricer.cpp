#include "solver/week/proof/schedule_pricer.h"

#include <algorithm>

namespace routewright::week {

std::vector<Round> SchedulePricer::roundsOf(std::span<const int> vertices) const {
    std::vector<Round> rounds(week_->dayCount());
    for (const int vertex : vertices) {
        const int task = order_->taskAt(vertex);
        const int day = week_->instance().tasks[task].day;
        rounds[day] = {vehicleType_->typeByDay[day], rounds[day].mask | bitOf(*week_, task)};
    }
    std::erase(rounds, Round{});
    return rounds;
}

double SchedulePricer::surcharge(std::span<const int> stops, int /*depot*/) const {
    double cost = arranger_->scheduleCost(roundsOf(stops), lp::infinity);
    for (const int vertex : stops) {
        cost -= shares_[vertex];
    }
    return cost;
}

std::vector<SchedulePricer::Match> SchedulePricer::below(const exact::Pricing& pricing, double ceiling) const {
    exact::Matrix<double> adjustments = pricing.reducedCosts;
    for (const exact::Arc& arc : *pricing.graph) {
        adjustments(arc.from, arc.to) -= arc.to < order_->size() ? shares_[arc.to] : 0;
    }
    std::vector<Match> matches;
    for (ScheduleList::Entry& entry : list_.entries) {
        if ((&entry - list_.entries.data()) % 16384 == 0) {
            pricing.limits->poll();
        }
        const std::span<const std::uint16_t> vertices = list_.verticesOf(entry);
        double cost = entry.cost;
        exact::forEachArc(vertices, order_->size(), [&](int from, int to) { cost += adjustments(from, to); });
        exact::SubsetPrices::Parity parity{};
        for (size_t index = 0; cost < ceiling && !pricing.subsets->isEmpty() && index < vertices.size(); ++index) {
            cost += pricing.subsets->visit(parity, vertices[index]);
        }
        if (cost < ceiling) {
            matches.push_back({cost, &entry});
        }
    }
    return matches;
}

std::optional<exact::PricedPath> SchedulePricer::confirm(const Match& match, double ceiling) const {
    const std::span<const std::uint16_t> vertices = list_.verticesOf(*match.entry);
    exact::PricedPath path{.stops = {vertices.begin(), vertices.end()}};
    const double credit = match.entry->cost - match.reducedCost;
    // Some way past what is needed, since the duals will move.
    const double cost = arranger_->scheduleCost(roundsOf(path.stops), (credit + ceiling) * 1.001);
    match.entry->cost = std::max(match.entry->cost, cost);
    path.reducedCost = match.entry->cost - credit;
    return path.reducedCost < ceiling ? std::optional(std::move(path)) : std::nullopt;
}

exact::Priced SchedulePricer::price(const exact::Pricing& pricing, exact::Effort /*effort*/, int mostPaths) const {
    std::vector<Match> matches = below(pricing, 0);
    std::ranges::make_heap(matches, std::greater(), &Match::reducedCost);
    exact::Priced priced;
    // Confirming is the dear part, so fewer will do.
    while (!matches.empty() && std::ssize(priced.paths) < std::min(mostPaths, 40)) {
        pricing.limits->poll();
        std::ranges::pop_heap(matches, std::greater(), &Match::reducedCost);
        if (std::optional<exact::PricedPath> path = confirm(matches.back(), 0)) {
            priced.paths.push_back(std::move(*path));
        }
        matches.pop_back();
    }
    std::ranges::stable_sort(priced.paths, {}, &exact::PricedPath::reducedCost);
    priced.least = std::min(matches.empty() ? 0 : matches.front().reducedCost,
                            priced.paths.empty() ? 0 : priced.paths.front().reducedCost);
    return priced;
}

void SchedulePricer::enumerate(const exact::Pricing& pricing, const exact::Enumeration& enumeration) const {
    constexpr size_t mostConfirmed = 30'000;
    const std::vector<Match> matches = below(pricing, enumeration.gap);
    if (matches.size() > mostConfirmed) {
        throw exact::OutOfRoom();
    }
    for (const Match& match : matches) {
        pricing.limits->poll();
        if (const std::optional<exact::PricedPath> path = confirm(match, enumeration.gap)) {
            enumeration.onRoute(path->stops, match.entry->cost);
        }
    }
}

} // namespace routewright::week
