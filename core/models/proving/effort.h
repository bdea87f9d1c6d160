#pragma once

#include "models/proving/standings.h"

/// What a proof will need, judged before it starts.
namespace routewright::proving {

/// For the arcs of every fleet, before any label.
[[nodiscard]] double bytesForProblems(const Standings& standings);

/// Roughly how long one core takes to a first good bound, going by the size of the parts and of their present routes.
[[nodiscard]] double secondsToBound(const Standings& standings);

} // namespace routewright::proving
