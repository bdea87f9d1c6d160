#pragma once

#include "models/proving/standings.h"
#include "routewright/solve.h"

/// What a proof will need, judged before it starts.
namespace routewright::proving {

/// In bytes.
[[nodiscard]] inline double memoryLimitOf(const SolveOptions& options) {
    return options.memoryLimitMegabytes * double{1 << 20};
}

/// For the arcs of every fleet, before any label.
[[nodiscard]] double bytesForProblems(const Standings& standings);

/// Roughly how long one core takes to a first good bound, going by the size of the parts and of their present routes.
[[nodiscard]] double secondsToBound(const Standings& standings);

} // namespace routewright::proving
