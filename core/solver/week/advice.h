#pragma once

#include "solver/week/phases.h"

namespace routewright::week {

/// A plan under looser limits.
struct Witness {
    ConsistencyLimits limits;
    search::Assignment assignment;
};

/// Looks for the least loosening of each limit alone with which no more than so many required jobs stay out, and
/// failing that of all together. Should it find that none is needed, that is the only witness.
[[nodiscard]] std::vector<Witness> findLoosenings(const Week& week, const search::Assignment& best,
                                                  search::Urgency mostMissing, const Phases& phases, double share);

/// Says which limits keep the leftovers of `best`'s plan out, and what values would take them in. It touches only those
/// that a witness serves, or failing any witness the days planned alone.
void blameLimits(const Week& week, std::span<const Witness> witnesses, const search::Assignment& best,
                 const search::Assignment& daysAlone, Plan& plan);

} // namespace routewright::week
