#include "solver/workers/crowd.h"

#include "solver/workers/workers.h"

namespace routewright::solver {

search::WorkerFactory leanestWorkers(const Loader& loader) {
    const Formulation& formulation = loader.formulation();
    const bool isLean = needsOnlyTotalWeightAndTimes(formulation) && !TimeRule(formulation).isLimiting();
    return isLean ? capacityWorkers(loader) : fullWorkers(loader);
}

} // namespace routewright::solver
