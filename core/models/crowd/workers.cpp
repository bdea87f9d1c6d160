#include "models/crowd/workers.h"

namespace routewright::crowd {

search::WorkerFactory leanestWorkers(const Loader& loader) {
    using namespace standard;
    const Formulation& formulation = loader.formulation();
    const LoadData weights(formulation, Measure::Weight);
    const bool isLean = (weights.onlyFalls() || !weights.isLimiting()) && formulation.legs().isAllDrivable() &&
                        !formulation.hasLocks() && !LoadData(formulation, Measure::Volume).isLimiting() &&
                        !TimeRule(formulation).isLimiting();
    return isLean ? capacityWorkers(loader) : fullWorkers(loader);
}

} // namespace routewright::crowd
