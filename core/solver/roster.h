#pragma once

#include "domain/scenario.h"
#include "routewright/plan.h"
#include "routewright/problem.h"

#include <expected>

/// Keeps each driver on one route at a time, across days.
///
/// The models give every day the whole fleet. That only widens the choice, so their bounds hold, and so does a proof
/// once the drivers are sorted out at no cost.
namespace routewright {

/// A route whose driver is still out goes to an alike driver who is back, or else leaves later. The error, at the
/// driver's row, says that neither will do.
[[nodiscard]] std::expected<Plan, Problem> rostered(const Scenario& scenario, Plan plan);

/// Only has routes leave later, and leaves those that cannot as they are.
void awaitDrivers(const Scenario& scenario, Plan& plan);

[[nodiscard]] bool isDoubleBooked(const Scenario& scenario, const Plan& plan);

} // namespace routewright
