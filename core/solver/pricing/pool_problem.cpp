#include "solver/pricing/pool_problem.h"

#include "solver/pricing/cuts.h"
#include "solver/pricing/exact_problem.h"
#include "solver/pricing/pool.h"
#include "solver/pricing/pricers.h"

#include <algorithm>
#include <numeric>

namespace routewright::solver {
namespace {

using proving::Goal;
using proving::Part;

using Seats = std::vector<exact::Seat>;

/// True if they differ only in what a gate can hold: the home, the capacity, the fixed cost and the shift.
bool mayShareLabels(const Formulation& formulation, int first, int second) {
    const std::vector<search::VehicleType>& types = formulation.instance().types;
    const Driver& own = formulation.driverOf(first);
    Driver other = formulation.driverOf(second);
    // Waiting at the gate for the shift to start must be free.
    const bool mindsWaiting =
        own.maxDuration.isLimited() || formulation.scenario().settings.waiting == Waiting::Forbidden;
    other.startPlace = own.startPlace;
    other.capacity = other.capacity.isLimited() == own.capacity.isLimited() ? own.capacity : other.capacity;
    other.tariff.fixed = own.tariff.fixed;
    other.shift = {mindsWaiting ? other.shift.earliest : own.shift.earliest, own.shift.latest};
    return types[first].count == 1 && types[second].count == 1 && !formulation.firstUnitsOf(first).isPinnedTo &&
           !formulation.firstUnitsOf(second).isPinnedTo && areAlike(own, other);
}

std::vector<Seats> familiesOf(const Formulation& formulation, const Part& part) {
    std::vector<Seats> families;
    for (const int type : part.types) {
        if (formulation.driverOf(type).isOccasional()) {
            const auto family = std::ranges::find_if(
                families, [&](const Seats& seats) { return mayShareLabels(formulation, seats.front().type, type); });
            (family == families.end() ? families.emplace_back() : *family).push_back({type});
        }
    }
    return families;
}

/// A gate's task costs nothing to leave out, so its row only keeps the driver to one route.
void addGates(exact::Problem& problem, Seats& seats) {
    for (exact::Seat& seat : seats) {
        seat.gate = problem.depot();
        problem.taskOfStop.push_back(problem.taskCount());
        problem.tasks.push_back({problem.depot() - 1, 0});
        problem.neighbours.emplace_back();
    }
}

void addVans(exact::Problem& problem, const Formulation& formulation, const Part& part, Goal goal,
             const std::function<void()>& poll) {
    for (const int type : part.types) {
        if (!formulation.driverOf(type).isOccasional()) {
            VehicleLayout layout(formulation, part, type, goal);
            layout.vertices.resize(problem.depot(), {.isAllowed = false});
            const auto limits = std::make_shared<const VehicleLimits>(formulation, layout, poll);
            problem.vehicleTypes.push_back({.count = formulation.instance().types[type].count,
                                            .costs = arcCosts(layout, *limits),
                                            .pricer = leanestPricer(limits),
                                            .seats = {{type}}});
        }
    }
}

/// For the vehicle types from that one on.
exact::Row sharedCount(const exact::Problem& problem, int firstVehicleType, int count) {
    exact::Row row{.bounds = {.upper = static_cast<double>(count)}};
    for (int vehicleType = firstVehicleType; vehicleType < std::ssize(problem.vehicleTypes); ++vehicleType) {
        row.arcs.push_back(exact::routeCount(vehicleType, problem.vertexCount()).arcs.front());
    }
    return row;
}

} // namespace

proving::CompleteProblem poolProblems(const Formulation& formulation, Pooling pooling) {
    return [&formulation, pooling](exact::Problem& problem, const Part& part, Goal goal, const exact::Limits& limits) {
        const std::function<void()> poll = pollFor(part, limits);
        std::vector<Seats> families = familiesOf(formulation, part);
        for (Seats& seats : families) {
            if (seats.size() > 1) {
                addGates(problem, seats);
            }
        }
        addVans(problem, formulation, part, goal, poll);

        std::vector<int> depots(formulation.scenario().depots.size());
        std::iota(depots.begin(), depots.end(), 0);
        const bool isAffordable = families.size() * depots.size() <= part.types.size();
        const bool isByDepot = pooling == Pooling::Automatic ? isAffordable : pooling == Pooling::ByDepot;
        const size_t depotsInAPool = isByDepot ? 1 : depots.size();
        for (const Seats& seats : families) {
            const int count =
                seats.size() > 1 ? static_cast<int>(seats.size()) : formulation.instance().types[seats[0].type].count;
            const auto firstVehicleType = static_cast<int>(problem.vehicleTypes.size());
            for (size_t first = 0; first < depots.size(); first += depotsInAPool) {
                const auto pool = makePool(formulation, part, goal, seats,
                                           std::span(depots).subspan(first, depotsInAPool), problem.depot(), poll);
                problem.vehicleTypes.push_back(
                    {.count = count, .costs = pool->arcCosts, .pricer = poolPricer(pool), .seats = seats});
            }
            if (seats.size() == 1 && depotsInAPool < depots.size()) {
                problem.rules.push_back(sharedCount(problem, firstVehicleType, count));
            }
        }
        addCapacityCuts(problem, formulation, part);
    };
}

} // namespace routewright::solver
