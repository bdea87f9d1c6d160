#pragma once

#include "solver/shift/itinerary.h"

namespace routewright::shift {

/// The steps with the amounts of energy that make the route cheapest, by a linear program over amounts and times. Each
/// step's length is the least without charging, and `times` holds for their present amounts. None where there is no
/// choice.
[[nodiscard]] std::optional<std::vector<Step>> withCheapestAmounts(const Formulation& formulation, int type,
                                                                   std::vector<Step> steps, const Timetable& times);

} // namespace routewright::shift
