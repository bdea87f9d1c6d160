#include "dispatch/proof/trip_pricer.h"

#include "exact/labelling/labelling_pricer.h"

namespace routewright::dispatch {

std::shared_ptr<const exact::Pricer> makePricer(const TripResources& resources) {
    return std::make_shared<exact::LabellingPricer<TripResources>>(resources);
}

} // namespace routewright::dispatch
