#pragma once

#include "solver/pricing/vehicle_limits.h"

#include <memory>

namespace routewright::solver {

/// The limits must be plain. Only the second prices delays.
[[nodiscard]] std::shared_ptr<const exact::Pricer> plainPricer(std::shared_ptr<const VehicleLimits> limits);
[[nodiscard]] std::shared_ptr<const exact::Pricer> delayPricer(const std::shared_ptr<const VehicleLimits>& limits);

[[nodiscard]] std::shared_ptr<const exact::Pricer> fullPricer(std::shared_ptr<const VehicleLimits> limits);

struct Pool;
[[nodiscard]] std::shared_ptr<const exact::Pricer> poolPricer(std::shared_ptr<const Pool> pool);

[[nodiscard]] inline std::shared_ptr<const exact::Pricer>
leanestPricer(const std::shared_ptr<const VehicleLimits>& limits) {
    if (!limits->isPlain()) {
        return fullPricer(limits);
    }
    return limits->pricesDelays ? delayPricer(limits) : plainPricer(limits);
}

} // namespace routewright::solver
