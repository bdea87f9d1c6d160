#pragma once

#include "exact/branch_candidates.h"
#include "exact/context.h"
#include "exact/route_space.h"

namespace routewright::exact {

/// The candidate that promises to raise both branches most: all are tried on the master as it is, and the best few with
/// quick pricing too. The master must be solved. None if nothing is fractional.
[[nodiscard]] std::optional<BranchCandidate> chooseBranching(const Context& context, const Master& master,
                                                             RouteSpace& space, int depth);

} // namespace routewright::exact
