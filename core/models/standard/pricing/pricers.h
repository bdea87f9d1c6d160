#pragma once

#include "models/standard/pricing/fleet_limits.h"

#include <memory>

namespace routewright::standard {

/// The limits must be plain. Only the second prices delays.
[[nodiscard]] std::shared_ptr<const exact::Pricer> plainPricer(std::shared_ptr<const FleetLimits> limits);
[[nodiscard]] std::shared_ptr<const exact::Pricer> delayPricer(const std::shared_ptr<const FleetLimits>& limits);

[[nodiscard]] std::shared_ptr<const exact::Pricer> fullPricer(std::shared_ptr<const FleetLimits> limits);

[[nodiscard]] inline std::shared_ptr<const exact::Pricer>
leanestPricer(const std::shared_ptr<const FleetLimits>& limits) {
    if (!limits->isPlain()) {
        return fullPricer(limits);
    }
    return limits->pricesDelays ? delayPricer(limits) : plainPricer(limits);
}

} // namespace routewright::standard
