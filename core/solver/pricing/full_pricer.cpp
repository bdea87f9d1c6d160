#include "exact/labelling/labelling_pricer.h"
#include "solver/pricing/full_resources.h"
#include "solver/pricing/pricers.h"

namespace routewright::solver {

std::shared_ptr<const exact::Pricer> fullPricer(std::shared_ptr<const VehicleLimits> limits) {
    return std::make_shared<exact::LabellingPricer<FullResources>>(FullResources(std::move(limits)));
}

} // namespace routewright::solver
