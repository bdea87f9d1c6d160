#include "exact/labelling/labelling_pricer.h"
#include "models/standard/pricing/full_resources.h"
#include "models/standard/pricing/pricers.h"

namespace routewright::standard {

std::shared_ptr<const exact::Pricer> fullPricer(std::shared_ptr<const FleetLimits> limits) {
    return std::make_shared<exact::LabellingPricer<FullResources>>(FullResources(std::move(limits)));
}

} // namespace routewright::standard
