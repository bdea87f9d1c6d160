#include "search/fleet_shrinker.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace routewright::search {

FleetShrinker::FleetShrinker(const Instance& instance, Crew& crew, Cost typicalLeg, bool vehiclesComeFirst)
    : crew_(&crew),
      tasks_(static_cast<double>(instance.tasks.size())),
      typicalLeg_(typicalLeg),
      vehiclesComeFirst_(vehiclesComeFirst) {}

void FleetShrinker::fitAll(double limit) {
    // A complete plan becomes the crew's best by itself.
    std::ignore = squeeze(std::numeric_limits<int>::max(), limit, true);
}

std::optional<Assignment> FleetShrinker::dropRoute(double limit) {
    // Squeezing packs tighter, but is slow where there are many routes to lose. A large plan keeps it for the last.
    constexpr int mostTasksToSqueeze = 200;
    const int mostRoutes = crew_->best().routeCount() - 1;
    if (tasks_ > mostTasksToSqueeze && crew_->workers().front()->routeWork()->canPress()) {
        if (std::optional<Assignment> pressed = press(mostRoutes, std::lerp(crew_->spent(), limit, 0.6))) {
            return pressed;
        }
    }
    return squeeze(mostRoutes, limit, vehiclesComeFirst_);
}

std::optional<Assignment> FleetShrinker::squeeze(int mostRoutes, double limit, bool isPatient) {
    crew_->restartAllFrom(crew_->best());
    const std::int64_t giveUpAt = iterationsFromNow(60 * tasks_);
    const std::int64_t mustBeNearAt = iterationsFromNow(40);
    while (crew_->spent() < std::min(limit, 1.0) && crew_->iterations() < (isPatient ? giveUpAt : mustBeNearAt)) {
        const double until = crew_->endOfRound(limit);
        crew_->runRound([&](Worker& worker) { worker.routeWork()->squeeze(mostRoutes, until); });
        for (const auto& worker : crew_->active()) {
            Assignment current = worker->current();
            if (current.score.missing == 0) {
                return current;
            }
            isPatient = isPatient || current.score.missing <= 3 + (tasks_ / 30);
        }
    }
    return std::nullopt;
}

std::optional<Assignment> FleetShrinker::press(int mostRoutes, double limit) {
    crew_->restartAllFrom(crew_->best());
    const std::int64_t giveUpAt = iterationsFromNow(vehiclesComeFirst_ ? 2000 : 600);
    while (crew_->spent() < std::min(limit, 1.0) && crew_->iterations() < giveUpAt) {
        const double until = crew_->endOfRound(limit);
        crew_->runRound([&](Worker& worker) { worker.routeWork()->press(mostRoutes, typicalLeg_, until); });
        for (const auto& worker : crew_->active()) {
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
    return crew_->iterations() + static_cast<std::int64_t>(perTask * tasks_);
}

} // namespace routewright::search
