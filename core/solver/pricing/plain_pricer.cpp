#include "exact/labelling/labelling_pricer.h"
#include "solver/pricing/plain_resources.h"
#include "solver/pricing/pricers.h"

namespace routewright::solver {

std::shared_ptr<const exact::Pricer> plainPricer(std::shared_ptr<const VehicleLimits> limits) {
    return std::make_shared<exact::LabellingPricer<PlainResources>>(PlainResources(std::move(limits)));
}

} // namespace routewright::solver
