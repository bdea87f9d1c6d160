#pragma once

#include "dispatch/wave.h"
#include "domain/scenario.h"

#include <functional>

namespace routewright::dispatch {

/// 72 MB of minutes between them.
inline constexpr int mostOrdersInAWave = 3000;

/// The scenario's jobs that wait at the depot for one wave. They are numbered from 0, and the depot comes last.
struct WaveOrders {
    const Scenario* scenario = nullptr;
    int number = 0; ///< Of the wave.
    std::vector<int> jobs;

    [[nodiscard]] int count() const { return static_cast<int>(jobs.size()); }
    [[nodiscard]] const Job& operator[](int order) const { return scenario->jobs[jobs[order]]; }
    [[nodiscard]] Duration departure() const { return scenario->settings.waves.departureOf(number); }

    /// As Wave::steps has it.
    [[nodiscard]] double step(int from, int to) const;

    /// Their wave, without steps, vehicle types or urgencies.
    [[nodiscard]] Wave outline() const;
    /// The kinds of load that a Bulk holds for these orders.
    [[nodiscard]] std::vector<int> bulkKinds() const;
};

/// Between so many orders and the depot. None if it had to stop first.
[[nodiscard]] std::optional<exact::Matrix<double>> stepsBetween(int orders, const std::function<double(int, int)>& step,
                                                                const std::function<bool()>& mustStop);

[[nodiscard]] Bulk bulkOf(std::span<const int> kinds, const std::function<Load(int)>& amountOf);

} // namespace routewright::dispatch
