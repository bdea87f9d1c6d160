#include "exact/labelling/labelling_pricer.h"
#include "models/standard/pricing/delay_resources.h"
#include "models/standard/pricing/pricers.h"

namespace routewright::standard {

std::shared_ptr<const exact::Pricer> delayPricer(const std::shared_ptr<const FleetLimits>& limits) {
    return std::make_shared<exact::LabellingPricer<DelayResources>>(DelayResources(limits));
}

} // namespace routewright::standard
