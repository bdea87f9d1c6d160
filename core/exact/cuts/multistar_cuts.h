#pragma once

#include "exact/problem.h"

namespace routewright::exact {

/// Generalised large multistar cuts, where the `sizes` of a route's stops add up to at most its vehicle type's
/// capacity: the vehicles that enter a set must hold its goods, less those left out, and those of the stops just before
/// and after.
///
/// Routes that keep their capacity keep that inequality as it stands, so it is rounded, by mixed-integer rounding, to
/// whole vehicles of one size. After Letchford, Eglese and Lysgaard, "Multistars, Partial Multistars and the
/// Capacitated Vehicle Routing Problem".
[[nodiscard]] RowFinder multistarCuts(std::vector<int> taskOfStop, std::vector<double> sizes,
                                      std::vector<double> capacities);

} // namespace routewright::exact
