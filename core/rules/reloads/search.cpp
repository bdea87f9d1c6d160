#include "rules/reloads/search.h"

namespace routewright::solver {
namespace {

TripLoad tripLoadAt(const Formulation& formulation, int stop, int kind) {
    const Job& job = formulation.jobAt(stop);
    const Load paired = job.demandOf(kind) * formulation.usageAt(stop).openPairs;
    if (formulation.scenario().settings.loadRule == LoadRule::OnBoard) {
        return {loadProfileAt(formulation, stop, kind), paired};
    }
    // All counts from when it comes on board, and nothing ever leaves.
    const Load taken =
        formulation.isPickup(stop) ? paired : job.collectOf(kind) + (job.pickup ? Load() : job.demandOf(kind));
    return {{.change = taken, .peak = taken}, paired};
}

} // namespace

TripLoadData::TripLoadData(const Formulation& formulation) {
    const search::Instance& instance = formulation.instance();
    const std::vector<int> kinds = formulation.limitedLoads();
    for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
        std::ranges::transform(kinds, std::back_inserter(loads_),
                               [&](int kind) { return tripLoadAt(formulation, stop, kind); });
    }
    for (int type = 0; type < std::ssize(instance.types); ++type) {
        std::ranges::transform(kinds, std::back_inserter(limits_),
                               [&](int kind) { return formulation.driverOf(type).capacityOf(kind); });
    }
    std::ranges::transform(kinds, std::back_inserter(weights_),
                           [&](int kind) { return 1 / LoadData(formulation, kind).typicalExcess(); });
}

} // namespace routewright::solver
