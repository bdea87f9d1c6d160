#pragma once

#include "domain/scenario.h"

#include <tuple>

namespace routewright::planning {

/// One end of a job.
struct Call {
    int job = 0;
    bool isPickup = false;

    friend bool operator==(Call, Call) = default;
};

/// What one route is driven on. Unlike a route's index, it means the same in every plan of a scenario.
struct Duty {
    int day = 0;
    int wave = 0; ///< 0 outside `dispatch`.
    int row = 0;
    int unit = 1;

    friend auto operator<=>(const Duty&, const Duty&) = default;
};

[[nodiscard]] inline const Visit& visitOf(const Scenario& scenario, Call call) {
    const Job& job = scenario.jobs[call.job];
    return call.isPickup && job.pickup ? *job.pickup : job.delivery;
}

[[nodiscard]] inline int waveOf(const Scenario& scenario, const Job& job) {
    return scenario.settings.model == ModelKind::Dispatch ? scenario.settings.waves.waveOf(job.orderedAt) : 0;
}

} // namespace routewright::planning
