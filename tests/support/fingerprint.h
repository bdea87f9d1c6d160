#pragma once

#include "domain/scenario.h"

#include <QString>

namespace routewright::testing {

/// Every value that planning goes by, a line for each thing, so that two scenarios can be compared.
[[nodiscard]] QString fingerprintOf(const Scenario& scenario);

} // namespace routewright::testing
