#include "solver/pricing/pricers.h"

#include "exact/labelling/labelling_pricer.h"
#include "rules/delay/labels.h"
#include "rules/loading/labels.h"
#include "solver/pricing/full_resources.h"

namespace routewright::solver {

std::shared_ptr<const exact::Pricer> plainPricer(std::shared_ptr<const VehicleLimits> limits) {
    return std::make_shared<exact::LabellingPricer<PlainResources>>(PlainResources(std::move(limits)));
}

std::shared_ptr<const exact::Pricer> delayPricer(const std::shared_ptr<const VehicleLimits>& limits) {
    return std::make_shared<exact::LabellingPricer<DelayResources>>(DelayResources(limits));
}

std::shared_ptr<const exact::Pricer> fullPricer(std::shared_ptr<const VehicleLimits> limits) {
    return std::make_shared<exact::LabellingPricer<FullResources>>(FullResources(std::move(limits)));
}

std::shared_ptr<const exact::Pricer> poolPricer(std::shared_ptr<const Pool> pool) {
    return std::make_shared<exact::LabellingPricer<PoolResources>>(PoolResources(std::move(pool)));
}

} // namespace routewright::solver
