#include "exact/strong_branching.h"

#include "exact/column_generation.h"

#include <algorithm>

namespace routewright::exact {
namespace {

/// Keeps so many of the candidates, best first. `solve` works on a branch's master.
template <class Solve>
void keepBest(std::vector<BranchCandidate>& candidates, size_t count, const Context& context, const Master& master,
              Solve solve) {
    if (candidates.size() <= count) {
        return;
    }
    const double gap = std::max(context.cutoff() - master.value(), 1e-6 * context.grid().unit);
    const auto gainOf = [&](Row decision) {
        Master branch = master;
        branch.addRows({std::move(decision)});
        solve(branch);
        return std::clamp((branch.value() - master.value()) / gap, 1e-4, 1.0);
    };
    std::vector<std::pair<double, BranchCandidate>> scored;
    for (const BranchCandidate& candidate : candidates) {
        scored.emplace_back(gainOf(candidate.down()) * gainOf(candidate.up()), candidate);
    }
    std::ranges::stable_sort(scored, std::greater(), [](const auto& entry) { return entry.first; });
    candidates.resize(count);
    for (size_t rank = 0; rank < count; ++rank) {
        candidates[rank] = std::move(scored[rank].second);
    }
}

} // namespace

std::optional<BranchCandidate> chooseBranching(const Context& context, const Master& master, RouteSpace& space,
                                               int depth) {
    // A choice near the root shapes the whole tree.
    const bool isShallow = depth < 4;
    std::vector<BranchCandidate> candidates = branchCandidates(context.problem(), master.flow(), isShallow ? 24 : 10);
    keepBest(candidates, isShallow ? 4 : 2, context, master,
             [&](Master& branch) { branch.solve(context.limits(), 150); });
    try {
        keepBest(candidates, 1, context, master, [&](Master& branch) {
            generateColumns(context, branch, space, {.mostEffort = Effort::Fair, .mostRounds = 4});
        });
    } catch (const OutOfRoom&) {
        candidates.resize(1);
    }
    return candidates.empty() ? std::nullopt : std::optional(std::move(candidates.front()));
}

} // namespace routewright::exact
