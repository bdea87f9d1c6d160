#pragma once

#include "solver/formulation.h"

namespace routewright::solver {

/// Those that a plan draws on: all, unless so many are within reach that the ways through them could not be listed.
[[nodiscard]] std::vector<Recharger> usableRechargers(const Formulation& formulation);

} // namespace routewright::solver
