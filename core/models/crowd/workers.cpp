#include "models/crowd/workers.h"

#include "models/standard/workers.h"

namespace routewright::crowd {

search::WorkerFactory leanestWorkers(const Loader& loader) {
    using namespace standard;
    const Formulation& formulation = loader.formulation();
    const bool isLean = needsOnlyTotalWeightAndTimes(formulation) && !TimeRule(formulation).isLimiting();
    return isLean ? capacityWorkers(loader) : fullWorkers(loader);
}

} // namespace routewright::crowd
