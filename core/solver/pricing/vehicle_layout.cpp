#include "solver/pricing/vehicle_layout.h"

#include "rules/label_parts.h"

namespace routewright::solver {
namespace {

VehicleLayout::Vertex vertexOf(const Formulation& formulation, int stop, int type) {
    const search::Instance& instance = formulation.instance();
    const bool countsAtOnce = formulation.scenario().settings.loadRule == LoadRule::Total;
    const auto loadOf = [&](int kind) {
        const search::Task& task = instance.taskOf(stop);
        if (!countsAtOnce || !task.isPair()) {
            return loadProfileAt(formulation, stop, kind);
        }
        // Half at either stop, so that both directions make progress at each.
        const Load half = loadProfileAt(formulation, task.delivery, kind).fromDepot / 2;
        return LoadProfile{.fromDepot = half, .peak = half};
    };
    VehicleLayout::Vertex vertex{.place = instance.stops[stop].place,
                                 .usage = instance.stops[stop].usage,
                                 .window = formulation.hardWindowAt(stop),
                                 .loads = {loadOf(weightKind), loadOf(volumeKind)},
                                 .isAllowed = instance.allows(type, instance.stops[stop].task),
                                 .isJob = true,
                                 .rank = formulation.rankAt(stop)};
    const bool staysOnBoard = formulation.isDelivery(stop) && !countsAtOnce;
    vertex.tallied = {vertex.loads[0].fromDepot, staysOnBoard ? formulation.jobAt(stop).collect : Load(),
                      vertex.loads[1].fromDepot};
    return vertex;
}

} // namespace

VehicleLayout::VehicleLayout(const Formulation& formulation, const proving::Part& part, int type, proving::Goal goal)
    : driver(&formulation.driverOf(type)),
      legs(&formulation.legsOf(type)),
      startPlace(formulation.instance().types[type].startPlace),
      endPlace(formulation.instance().types[type].endPlace),
      departure(formulation.departureWindow(type)),
      latestEnd(formulation.latestEnd(type)),
      maxDuration(formulation.driverOf(type).maxDuration),
      capacities{driver->roomFor(weightKind), driver->roomFor(volumeKind)} {
    for (const int stop : part.stops) {
        vertices.push_back(vertexOf(formulation, stop, type));
    }
    if (goal == proving::Goal::LeastCost) {
        tariff = formulation.driverOf(type).tariff;
        for (size_t vertex = 0; vertex < vertices.size(); ++vertex) {
            vertices[vertex].delayCost = formulation.delayCostAt(part.stops[vertex]);
            vertices[vertex].changeCost = formulation.changeCostAt(type, part.stops[vertex]);
        }
    }
}

double VehicleLayout::arcCost(int from, int to) const {
    const search::Usage visit = to == depot() ? search::Usage{} : vertices[to].usage;
    return ((from == depot() ? tariff.fixed : Cost()) + (to == depot() ? Cost() : vertices[to].changeCost) +
            variableCost(tariff, visit + (*legs)(origin(from), target(to))))
        .value;
}

std::vector<Tally> VehicleLayout::tallies() const {
    std::vector<Tally> tallies{Tally{.limit = capacities[0]}, {.limit = capacities[0]}, {.limit = capacities[1]}};
    for (size_t index = 0; index < tallies.size(); ++index) {
        for (const Vertex& vertex : vertices) {
            tallies[index].amounts.push_back(vertex.tallied[index]);
        }
        tallies[index].amounts.emplace_back();
    }
    std::ranges::move(FurtherLabels::talliesOf(*this), std::back_inserter(tallies));
    return tallies;
}

} // namespace routewright::solver
