#pragma once

#include "dispatch/wave.h"
#include "domain/scenario.h"

#include <functional>

namespace routewright::dispatch {

/// The orders of one wave of a past day, as riders of the row with the most would take them. They are in no matrix, so
/// they ride in straight lines.
struct PastWave {
    const Scenario* scenario = nullptr;
    int day = 0; ///< From 0 for the latest.
    int number = 0;
    std::vector<PastOrder> orders;

    /// None if it had to stop first.
    [[nodiscard]] std::optional<Wave> problem(const std::function<bool()>& mustStop) const;

    /// All that the problem depends on.
    [[nodiscard]] std::vector<double> ingredients() const;
};

/// Of so many of the latest days.
[[nodiscard]] std::vector<PastWave> pastWavesOf(const Scenario& scenario, int days);

} // namespace routewright::dispatch
