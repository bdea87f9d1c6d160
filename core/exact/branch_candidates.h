#pragma once

#include "exact/problem.h"

namespace routewright::exact {

/// A count that is whole in every plan, and is not in the flow.
struct BranchCandidate {
    Row count;
    double value = 0;

    [[nodiscard]] Row down() const;
    [[nodiscard]] Row up() const;
};

/// The problem's own branchings; the numbers of routes; and the most fractional omissions, assignments to vehicle types
/// and edges, with up to `mostEdges` of the last. Empty only if the flow is a plan.
[[nodiscard]] std::vector<BranchCandidate> branchCandidates(const Problem& problem, const Flow& flow, int mostEdges);

} // namespace routewright::exact
