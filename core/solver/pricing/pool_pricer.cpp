#include "solver/pricing/pool_pricer.h"

#include "exact/labelling/labelling_pricer.h"
#include "rules/loading/labels.h"

namespace routewright::solver {

std::shared_ptr<const exact::Pricer> poolPricer(std::shared_ptr<const Pool> pool) {
    return std::make_shared<exact::LabellingPricer<PoolResources>>(PoolResources(std::move(pool)));
}

} // namespace routewright::solver
