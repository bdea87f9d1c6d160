#pragma once

#include "solver/request.h"

#include <span>
#include <string_view>

/// A model is a preset: it chooses defaults and its paper's methods. Only `dispatch` is another problem.
namespace routewright {

[[nodiscard]] std::span<const std::string_view> methodsOf(ModelKind model);

/// Why the scenario cannot be planned, and what its model leaves unused.
[[nodiscard]] Problems modelProblems(const Scenario& scenario);

/// Its plans are checked and explained by the caller.
[[nodiscard]] Plan planUnchecked(const SolveRequest& request);

} // namespace routewright
