#pragma once

#include "models/crowd/pricing/pool.h"

namespace routewright::crowd {

[[nodiscard]] std::shared_ptr<const exact::Pricer> poolPricer(std::shared_ptr<const Pool> pool);

} // namespace routewright::crowd
