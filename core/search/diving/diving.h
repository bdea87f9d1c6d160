#pragma once

#include "search/diving/heuristic_pricer.h"
#include "search/worker_pool.h"

namespace routewright::search {

/// Gives each worker a heuristic pricer. In each dive, every worker lays the best plan out anew, polishes and refines
/// it, and then their routes are recombined.
class Diving {
public:
    /// The instance, the function and the worker pool must outlive it.
    Diving(const Instance& instance, const TourCost& tourCost, WorkerPool& workerPool, Random& seeds);

    /// Whether the worker pool's best plan has many short routes.
    [[nodiscard]] bool isWorthwhile() const;

    /// Only the temperatures of `polish` are read. In a repeatable run, only polishing counts as iterations.
    void diveUntil(double limit, Cooling polish);

private:
    [[nodiscard]] HeuristicPricer& pricerOf(const Worker& worker);
    /// Each worker refines its own solution, until most regions have brought nothing.
    void refineUntil(double limit);

    const Instance* instance_;
    WorkerPool* workerPool_;
    std::vector<HeuristicPricer> pricers_;
};

} // namespace routewright::search
