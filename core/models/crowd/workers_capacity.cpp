#include "models/crowd/search_rules.h"
#include "models/crowd/workers.h"
#include "search/rule_worker.h"

namespace routewright::crowd {

search::WorkerFactory capacityWorkers(const Loader& loader) {
    using namespace standard;
    const Formulation& formulation = loader.formulation();
    return workersFor(formulation.instance(), search::Rules(Appraiser(loader), StockRule(formulation),
                                                            TotalLoadRule(LoadData(formulation, Measure::Weight))));
}

} // namespace routewright::crowd
