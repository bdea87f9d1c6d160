#include "rules/stock/search.h"
#include "search/rule_worker.h"
#include "solver/workers/crowd.h"

namespace routewright::solver {

search::WorkerFactory capacityWorkers(const Loader& loader) {
    const Formulation& formulation = loader.formulation();
    return workersFor(formulation.instance(), search::Rules(Appraiser(loader), StockRule(formulation),
                                                            TotalLoadRule(LoadData(formulation, Measure::Weight))));
}

} // namespace routewright::solver
