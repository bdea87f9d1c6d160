#pragma once

#include "search/diving/column_pool.h"
#include "search/random.h"

#include <optional>

namespace routewright::search {

/// Makes a region of a plan anew, by a linear program that chooses among routes and prices the tasks. Those prices
/// lead to better routes.
///
/// Where routes are short and vehicles scarce, a gain takes a long chain of exchanges, which ruin and recreate seldom
/// hits on and the prices see at once. Unlike the exact engine's, its routes come from a local search, so it is far
/// quicker and gives no bound.
///
/// The plans that it returns have no score, and may leave out a required task.
class HeuristicPricer {
public:
    /// The instance and the function must outlive it.
    HeuristicPricer(const Instance& instance, const TourCost& tourCost, std::function<bool()> mustStop,
                    std::uint64_t seed)
        : instance_(&instance),
          tourCost_(&tourCost),
          mustStop_(std::move(mustStop)),
          columnPool_(instance, tourCost),
          random_(seed) {}

    static constexpr int mostTasks = 300;

    /// Fixes one route after another in a region of up to so many tasks. The layout is good, and the last routes are
    /// rough.
    [[nodiscard]] std::optional<Assignment> layOut(const Assignment& plan);

    /// Looks for better routes in a small region.
    [[nodiscard]] std::optional<Assignment> refine(const Assignment& plan);

private:
    template <class Solve>
    [[nodiscard]] std::optional<Assignment> remake(const Assignment& plan, int size, Solve solve);

    const Instance* instance_;
    const TourCost* tourCost_;
    std::function<bool()> mustStop_;
    ColumnPool columnPool_;
    Random random_;
};

} // namespace routewright::search
