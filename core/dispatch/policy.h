#pragma once

#include "dispatch/wave_solver.h"
#include "domain/settings.h"

namespace routewright::dispatch {

/// All that a policy learns of the day. It holds no scenario, and so no later order.
struct Situation {
    int number = 0; ///< Of the wave.
    Wave wave;
    /// For each later wave up to the horizon, the riders on duty who are back from the trips decided so far.
    std::vector<int> ridersAhead;
};

/// The rest of the day, as that policy sees it from here. Only "lookahead" and "adaptive" see any.
[[nodiscard]] Future futureOf(Policy policy, const Situation& situation, const Estimate& estimate);

/// Leaves its decision in the incumbent, whose costs are by the policy's own measure.
void decide(Policy policy, const Situation& situation, const Estimate& estimate, const Effort& effort,
            Incumbent& incumbent);

} // namespace routewright::dispatch
