#pragma once

#include "domain/deadline.h"
#include "planning/draft.h"

namespace routewright::planning {

enum class Reordering : std::uint8_t {
    OfCulprits, ///< Only a stop that had to come off its route gets another place on it.
    OfAll,
};

/// Makes the routes keep the rules, and leaves as many jobs as it can with their drivers. It keeps first those that are
/// pinned, and then those that no other driver has room for. Returns the jobs that it took off.
std::vector<int> repair(Draft& draft, Reordering reordering, const Deadline& deadline);

} // namespace routewright::planning
