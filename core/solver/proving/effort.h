#pragma once

#include "routewright/solve.h"
#include "solver/proving/incumbent.h"

/// What a proof will need, judged before it starts.
namespace routewright::proving {

/// In bytes.
[[nodiscard]] inline double memoryLimitOf(const SolveOptions& options) {
    return options.memoryLimitMegabytes * double{1 << 20};
}

/// For the arcs of every vehicle type, before any label.
[[nodiscard]] double bytesForProblems(const Incumbent& incumbent);

/// Roughly how long one core takes to a first good bound, going by the size of the parts and of their present routes.
[[nodiscard]] double secondsToBound(const Incumbent& incumbent);

} // namespace routewright::proving
