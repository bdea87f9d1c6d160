#pragma once

#include "dispatch/estimate.h"
#include "solver/request.h"

namespace routewright::dispatch {

struct Learned {
    Estimate estimate;
    int daysWanted = 0; ///< The latest of the history, of which the estimate has those that there was time for.
    bool isKept = true; ///< False if the cache folder cannot be written to.
};

/// Solves every wave of the past days for every number of riders, on all threads, until so many seconds of the request
/// have passed. A wave that was learned before is read from the cache.
[[nodiscard]] Learned learn(const SolveRequest& request, double seconds);

} // namespace routewright::dispatch
