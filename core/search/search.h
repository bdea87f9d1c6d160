#pragma once

#include "search/diving/column_pool.h"
#include "search/parameters.h"
#include "search/worker.h"

#include <cstdint>
#include <functional>
#include <optional>

namespace routewright::search {

struct SearchOptions {
    int threads = 1;
    std::uint64_t seed = 1;
    AnnealingSchedule schedule = usualSchedule;
    /// If set, plans of short routes are also made by diving.
    TourCost tourCost;
    /// Where to start, if not from nothing. It may break rules.
    std::optional<Assignment> start;
    /// Called on the caller's thread with the first solution, and with better ones a few times a second.
    std::function<void(const Assignment&)> onImprovement;
    /// How many of the threads may work in the next round. It may wait. Without it, all do.
    std::function<int()> threadsForRound;
    /// A solution found elsewhere, if there is a new one. Asked before each cooling cycle.
    std::function<std::optional<Assignment>()> takeOutsideBest;
};

/// The best solution found that keeps every rule. It ends early if restarts no longer find anything better.
[[nodiscard]] Assignment runSearch(const Instance& instance, const WorkerFactory& makeWorker, const Budget& budget,
                                   const SearchOptions& options);

} // namespace routewright::search
