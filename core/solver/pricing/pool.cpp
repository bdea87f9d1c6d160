#include "solver/pricing/pool.h"

#include "solver/pricing/exact_problem.h"

#include <algorithm>

namespace routewright::solver {
namespace {

/// A smaller vehicle leaves home with the difference on board.
VehicleLayout::Vertex gateOf(const Formulation& formulation, int type, Load capacity) {
    const Driver& driver = formulation.driverOf(type);
    const Load ballast = capacity.isLimited() ? capacity - driver.capacity : Load();
    const bool countsAtOnce = formulation.scenario().settings.loadRule == LoadRule::Total;
    const Duration opens = formulation.departureWindow(type).earliest;
    return {.place = driver.startPlace,
            .window = {opens, formulation.latestEnd(type)},
            .loads = {LoadProfile{countsAtOnce ? ballast : Load(), countsAtOnce ? Load() : ballast, ballast}},
            .tallied = {ballast, countsAtOnce ? Load() : ballast}};
}

/// The most that any seat may do, with gates that take each back to its own.
void openGates(VehicleLayout& layout, const Formulation& formulation, std::span<const exact::Seat> seats) {
    layout.startPlace = formulation.anywhere();
    layout.tariff.fixed = {};
    for (const exact::Seat& seat : seats) {
        const TimeWindow departure = formulation.departureWindow(seat.type);
        layout.departure = departure.earliest < layout.departure.earliest ? departure : layout.departure;
        layout.latestEnd = max(layout.latestEnd, formulation.latestEnd(seat.type));
        layout.capacities[0] = max(layout.capacities[0], formulation.driverOf(seat.type).capacity);
    }
    for (const exact::Seat& seat : seats) {
        layout.vertices[seat.gate.value_or(0)] = gateOf(formulation, seat.type, layout.capacities[0]);
    }
}

class PoolMaker {
public:
    PoolMaker(const Formulation& formulation, const proving::Part& part, proving::Goal goal,
              std::span<const exact::Seat> seats, std::span<const int> depots, int stopCount)
        : formulation_(&formulation),
          part_(&part),
          goal_(goal),
          seats_(seats),
          depots_(depots),
          layout_(formulation, part, seats.front().type, goal),
          pool_{.stopCount = stopCount,
                .depotCount = static_cast<int>(depots.size()),
                .arcCosts = exact::Matrix(stopCount + 1, exact::infinity),
                .transits = exact::Matrix(stopCount + 1, Duration::unlimited()),
                .needsDepot = std::vector<std::uint8_t>(stopCount + 1),
                .deadlines = std::vector(stopCount + 1, Duration::unlimited())} {}

    Pool make(const std::function<void()>& poll) && {
        addStops();
        layout_.vertices.resize(pool_.stopCount, {.isAllowed = false});
        if (hasGates()) {
            openGates(layout_, *formulation_, seats_);
        }
        for (const int depot : depots_) {
            const Depot& details = formulation_->scenario().depots[depot];
            layout_.vertices.push_back({.place = details.place, .window = details.hours});
        }
        layout_.allowsArc = [this](int from, int to) { return allowsArc(from, to); };
        pool_.limits = std::make_shared<const VehicleLimits>(*formulation_, layout_, poll);
        pool_.legCosts = arcCosts(layout_, *pool_.limits);
        for (const auto& [type, gate] : hasGates() ? seats_ : std::span<const exact::Seat>()) {
            const Cost fixed = goal_ == proving::Goal::LeastCost ? formulation_->driverOf(type).tariff.fixed : Cost();
            pool_.legCosts(layout_.depot(), gate.value_or(0)) += fixed.value;
            pool_.deadlines[gate.value_or(0)] = formulation_->latestEnd(type);
        }
        for (int from = 0; from <= pool_.stopCount; ++from) {
            poll();
            for (int to = 0; to <= pool_.stopCount; ++to) {
                addWays(from, to);
            }
        }
        return std::move(pool_);
    }

private:
    [[nodiscard]] bool hasGates() const { return seats_.front().gate.has_value(); }
    [[nodiscard]] bool isGate(int vertex) const {
        return vertex >= std::ssize(part_->stops) && vertex < pool_.stopCount;
    }
    [[nodiscard]] bool isLoading(int vertex) const { return vertex >= pool_.stopCount && vertex < layout_.depot(); }
    [[nodiscard]] bool needsDepot(int vertex) const {
        return vertex < pool_.stopCount && pool_.needsDepot[vertex] != 0;
    }

    void addStops() {
        const search::Instance& instance = formulation_->instance();
        for (int vertex = 0; vertex < std::ssize(part_->stops); ++vertex) {
            const int stop = part_->stops[vertex];
            pool_.needsDepot[vertex] = formulation_->isFromDepot(stop) ? 1 : 0;
            bool isStocked = !needsDepot(vertex);
            for (const int depot : depots_) {
                isStocked = pool_.stock.emplace_back(formulation_->jobAt(stop).isStockedAt(depot)) != 0 || isStocked;
            }
            layout_.vertices[vertex].isAllowed = isStocked && std::ranges::any_of(seats_, [&](const exact::Seat& seat) {
                                                     return instance.allows(seat.type, instance.stops[stop].task);
                                                 });
        }
    }

    [[nodiscard]] bool allowsArc(int from, int to) const {
        const int ends = layout_.depot();
        if (isGate(to) || (hasGates() && from == ends)) {
            return isGate(to) && from == ends;
        }
        if (isGate(from) || from == ends) {
            return to != ends && !needsDepot(to) && layout_.vertices[to].usage.openPairs >= 0;
        }
        if (isLoading(from)) {
            const bool returns = layout_.endPlace != formulation_->anywhere();
            return to == ends ? returns : !isLoading(to) && pool_.supplies(from - pool_.stopCount, to);
        }
        return !isLoading(to) || !needsDepot(from);
    }

    void addWays(int from, int to) {
        const VehicleLimits& limits = *pool_.limits;
        const auto add = [&](double cost, Duration transit) {
            pool_.arcCosts(from, to) = std::min(pool_.arcCosts(from, to), cost);
            pool_.transits(from, to) = min(pool_.transits(from, to), transit);
        };
        const int origin = pool_.own(from);
        const int target = pool_.own(to);
        if (!layout_.keepsLocks(origin, target)) {
            return;
        }
        if (limits.hasArc(origin, target) != 0) {
            add(pool_.legCosts(origin, target), limits.transit(origin, target));
        }
        // A driver who has only loaded has no route.
        const bool isIdle = from == to || (isGate(from) && to == pool_.stopCount);
        for (int depot = 0; depot < pool_.depotCount && !isIdle && !needsDepot(from); ++depot) {
            if (const int vertex = pool_.vertexOfDepot(depot); pool_.hasWayThrough(depot, from, to)) {
                add(pool_.costThrough(depot, from, to),
                    limits.transit(origin, vertex) + limits.transit(vertex, target));
            }
        }
    }

    const Formulation* formulation_;
    const proving::Part* part_;
    proving::Goal goal_;
    std::span<const exact::Seat> seats_;
    std::span<const int> depots_;
    VehicleLayout layout_;
    Pool pool_;
};

} // namespace

std::shared_ptr<const Pool> makePool(const Formulation& formulation, const proving::Part& part, proving::Goal goal,
                                     std::span<const exact::Seat> seats, std::span<const int> depots, int stopCount,
                                     const std::function<void()>& poll) {
    return std::make_shared<const Pool>(PoolMaker(formulation, part, goal, seats, depots, stopCount).make(poll));
}

} // namespace routewright::solver
