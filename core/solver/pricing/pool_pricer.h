#pragma once

#include "solver/pricing/pool.h"

namespace routewright::solver {

[[nodiscard]] std::shared_ptr<const exact::Pricer> poolPricer(std::shared_ptr<const Pool> pool);

} // namespace routewright::solver
