#include "search/fleet_shrinker.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace routewright::search {

FleetShrinker::FleetShrinker(const Instance& instance, WorkerPool& workerPool, Cost typicalLeg, bool vehiclesComeFirst)
    : workerPool_(&workerPool),
      instance_(&instance),
      tasks_(static_cast<double>(instance.tasks.size())),
      typicalLeg_(typicalLeg),
      vehiclesComeFirst_(vehiclesComeFirst) {}

void FleetShrinker::fitAll(double limit) {
    // A complete plan becomes the worker pool's best by itself.
    std::ignore = squeeze(std::numeric_limits<int>::max(), limit, true);
}

std::optional<Assignment> FleetShrinker::dropRoute(double limit) {
    // Squeezing packs tighter, but is slow where there are many routes to lose. A large plan keeps it for the last.
    constexpr int mostTasksToSqueeze = 200;
    const int mostRoutes = workerPool_->best().routeCount() - 1;
    if (tasks_ > mostTasksToSqueeze && workerPool_->workers().front()->routeWork()->canPress()) {
        if (std::optional<Assignment> pressed = press(mostRoutes, std::lerp(workerPool_->spent(), limit, 0.6))) {
            return pressed;
        }
    }
    return squeeze(mostRoutes, limit, vehiclesComeFirst_);
}

std::optional<Assignment> FleetShrinker::squeeze(int mostRoutes, double limit, bool isPatient) {
    workerPool_->restartAllFrom(workerPool_->best());
    const std::int64_t giveUpAt = iterationsFromNow(60 * tasks_);
    const std::int64_t mustBeNearAt = iterationsFromNow(40);
    while (workerPool_->spent() < std::min(limit, 1.0) &&
           workerPool_->iterations() < (isPatient ? giveUpAt : mustBeNearAt)) {
        const double until = workerPool_->endOfRound(limit);
        workerPool_->runRound([&](Worker& worker) { worker.routeWork()->squeeze(mostRoutes, until); });
        for (const auto& worker : workerPool_->active()) {
            Assignment current = worker->current();
            if (current.score.missing == 0) {
                return current;
            }
            isPatient = isPatient || instance_->countOf(current.score.missing) <= 3 + (tasks_ / 30);
        }
    }
    return std::nullopt;
}

std::optional<Assignment> FleetShrinker::press(int mostRoutes, double limit) {
    workerPool_->restartAllFrom(workerPool_->best());
    const std::int64_t giveUpAt = iterationsFromNow(vehiclesComeFirst_ ? 2000 : 600);
    while (workerPool_->spent() < std::min(limit, 1.0) && workerPool_->iterations() < giveUpAt) {
        const double until = workerPool_->endOfRound(limit);
        workerPool_->runRound([&](Worker& worker) { worker.routeWork()->press(mostRoutes, typicalLeg_, until); });
        for (const auto& worker : workerPool_->active()) {
            Assignment current = worker->current();
            // Some task may go on none of the routes that are left.
            if (current.score.missing > 0) {
                return std::nullopt;
            }
            if (worker->routeWork()->keepsRules()) {
                return current;
            }
        }
    }
    return std::nullopt;
}

std::int64_t FleetShrinker::iterationsFromNow(double perTask) const {
    return workerPool_->iterations() + static_cast<std::int64_t>(perTask * tasks_);
}

} // namespace routewright::search
