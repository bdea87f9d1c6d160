#pragma once

#include "exact/context.h"
#include "exact/route_space.h"

namespace routewright::exact {

/// Looks for a plan by fixing the master's fullest route and pricing again, until the flow is whole or too dear.
/// The master must be solved. Offers what it finds to the context.
void dive(Context& context, Master master, RouteSpace& space);

} // namespace routewright::exact
