#pragma once

#include "dispatch/proof/trip_resources.h"
#include "exact/pricer.h"

namespace routewright::dispatch {

[[nodiscard]] std::shared_ptr<const exact::Pricer> makePricer(const TripTerms& terms);

} // namespace routewright::dispatch
