#pragma once

#include "exact/pricer.h"
#include "models/dispatch/proof/trip_resources.h"

namespace routewright::dispatch {

[[nodiscard]] std::shared_ptr<const exact::Pricer> makePricer(const TripResources& resources);

} // namespace routewright::dispatch
