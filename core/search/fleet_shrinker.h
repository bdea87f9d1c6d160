#pragma once

#include "search/worker_pool.h"

#include <optional>

namespace routewright::search {

/// Looks for a complete plan with few routes, whatever it costs. Moments are shares of the budget.
class FleetShrinker {
public:
    /// With `vehiclesComeFirst`, a vehicle is worth so much that it tries far longer.
    FleetShrinker(const Instance& instance, WorkerPool& workerPool, Cost typicalLeg, bool vehiclesComeFirst);

    /// With any number of routes, from the worker pool's best, which leaves tasks out.
    void fitAll(double limit);

    /// With one route fewer than the worker pool's best.
    [[nodiscard]] std::optional<Assignment> dropRoute(double limit);

private:
    [[nodiscard]] std::optional<Assignment> squeeze(int mostRoutes, double limit, bool isPatient);
    [[nodiscard]] std::optional<Assignment> press(int mostRoutes, double limit);
    [[nodiscard]] std::int64_t iterationsFromNow(double perTask) const;

    WorkerPool* workerPool_;
    const Instance* instance_;
    double tasks_;
    Cost typicalLeg_;
    bool vehiclesComeFirst_;
};

} // namespace routewright::search
