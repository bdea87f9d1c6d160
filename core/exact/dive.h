#pragma once

#include "exact/context.h"
#include "exact/route_space.h"

namespace routewright::exact {

enum class Pace : std::uint8_t {
    Brisk,   ///< Beside a proof: about 15 steps, with a few quick rounds of pricing in each.
    Patient, ///< One fractional route a step, priced to the end. It may grow the space's ng sets.
};

/// Looks for a plan by fixing the master's fullest route and pricing again, until the flow is whole or too dear.
/// The master must be solved. Offers what it finds to the context.
void dive(Context& context, Master master, RouteSpace& space, Pace pace = Pace::Brisk);

} // namespace routewright::exact
