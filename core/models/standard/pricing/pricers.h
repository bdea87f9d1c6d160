#pragma once

#include "models/standard/pricing/fleet_limits.h"

#include <memory>

namespace routewright::standard {

/// The limits must be plain.
[[nodiscard]] std::shared_ptr<const exact::Pricer> plainPricer(std::shared_ptr<const FleetLimits> limits);

[[nodiscard]] std::shared_ptr<const exact::Pricer> fullPricer(std::shared_ptr<const FleetLimits> limits);

[[nodiscard]] inline std::shared_ptr<const exact::Pricer>
leanestPricer(const std::shared_ptr<const FleetLimits>& limits) {
    return limits->isPlain() ? plainPricer(limits) : fullPricer(limits);
}

} // namespace routewright::standard
