#include "exact/labelling/labelling_pricer.h"
#include "models/standard/pricing/plain_resources.h"
#include "models/standard/pricing/pricers.h"

namespace routewright::standard {

std::shared_ptr<const exact::Pricer> plainPricer(std::shared_ptr<const FleetLimits> limits) {
    return std::make_shared<exact::LabellingPricer<PlainResources>>(PlainResources(std::move(limits)));
}

} // namespace routewright::standard
