#include "exact/labelling/labelling_pricer.h"
#include "rules/delay/labels.h"
#include "solver/pricing/pricers.h"

namespace routewright::solver {

std::shared_ptr<const exact::Pricer> delayPricer(const std::shared_ptr<const VehicleLimits>& limits) {
    return std::make_shared<exact::LabellingPricer<DelayResources>>(DelayResources(limits));
}

} // namespace routewright::solver
