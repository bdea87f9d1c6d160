#pragma once

#include "rules/load/search.h"
#include "solver/plain_scheduler.h"

#include <array>

namespace routewright::solver {

/// Holds a whole route against the limits, from scratch. Its calls may include a loading. Safe across threads.
class TourJudge {
public:
    /// The formulation must outlive it.
    explicit TourJudge(const Formulation& formulation);

    [[nodiscard]] const Scheduler& scheduler() const { return scheduler_; }
    [[nodiscard]] bool mayLoadsRise() const { return mayLoadsRise_; }

    /// Those stops, in that order.
    [[nodiscard]] bool mayServe(const search::Tour& tour) const;
    /// On roads that exist, and in time.
    [[nodiscard]] bool canDrive(int type, std::span<const int> calls) const;
    [[nodiscard]] bool canCarry(int type, std::span<const int> calls) const;

    /// For a driver who starts at a depot. Unlimited if the tour breaks any limit.
    [[nodiscard]] Cost costOf(const search::Tour& tour) const;

private:
    const Formulation* formulation_;
    Scheduler scheduler_;
    std::array<LoadData, 2> loads_;
    bool limitsTime_;
    bool limitsLoads_;
    bool mayLoadsRise_;
};

} // namespace routewright::solver
