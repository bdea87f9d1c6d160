#pragma once

#include "exact/problem.h"

/// Cuts that make routes enter a set of stops often enough. Both are lifted for tasks that may be left out.
namespace routewright::exact {

/// Rounded capacity cuts, where the `sizes` of a route's stops add up to at most `capacity`.
[[nodiscard]] RowFinder capacityCuts(std::vector<int> taskOfStop, std::vector<double> sizes, double capacity);

/// False only if no route can visit these stops, in any order, with no other between them.
using MayVisitInARow = std::function<bool(std::span<const int> stops)>;

/// After Kohl, Desrosiers, Madsen, Solomon and Soumis, "2-Path Cuts for the Vehicle Routing Problem with Time Windows".
[[nodiscard]] RowFinder twoPathCuts(std::vector<int> taskOfStop, MayVisitInARow mayVisitInARow);

} // namespace routewright::exact
