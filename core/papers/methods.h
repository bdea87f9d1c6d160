#pragma once

#include "routewright/problem.h"
#include "solver/solver.h"

/// The papers' own methods. Each keeps to its paper's rules, and refuses others.
namespace routewright::papers {

/// "auto", "search" and "exact", and then those of the model's paper.
[[nodiscard]] std::span<const std::string_view> methodsOf(ModelKind model);

/// An error for each of the scenario's rules that the method does not know.
[[nodiscard]] Problems objectionsTo(std::string_view method, const Scenario& scenario);

/// Empty where search and proof are all there is to run.
[[nodiscard]] solver::Method methodFor(const SolveRequest& request);

} // namespace routewright::papers
