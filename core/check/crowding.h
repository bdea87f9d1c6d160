#pragma once

#include "check/route_under_check.h"

#include <span>

namespace routewright {

/// Why a job that a driver could do alone is on none of the routes as they stand.
class Crowding {
public:
    /// All must outlive it.
    Crowding(const Scenario& scenario, const Plan& plan, const Audit& audit);

    /// True if a driver of that row is at work that day, and has no route or lock.
    [[nodiscard]] bool hasIdleDriver(int row, int day) const;

    /// `able` tells for each row whether its drivers could do the job alone.
    [[nodiscard]] std::string reasonFor(const Job& job, const std::vector<bool>& able) const;

    /// The scenario's features that can say what a route lacks.
    [[nodiscard]] std::span<const Feature* const> limits() const { return limits_; }
    /// About as many steps as reasonFor() takes for a job of that day.
    [[nodiscard]] size_t effortOn(int day) const { return effortByDay_[day]; }

private:
    /// What is on board where a further job would weigh least.
    struct Cargo {
        Load onLoading;
        Load least;
        Load atEnd;
    };
    struct TripCargo {
        int route = 0;
        std::vector<Cargo> cargo; ///< By kind of load.
    };

    [[nodiscard]] Cargo cargoOf(const RouteFigures& route, const TripFigures& trip, int kind) const;
    [[nodiscard]] Load roomLacking(const Cargo& cargo, Load limit, const Job& job, int kind) const;

    /// Of the limits other than the capacities.
    [[nodiscard]] std::vector<std::string> lacksOf(const RouteFigures& route, const Job& job) const;

    const Scenario* scenario_;
    const Plan* plan_;
    const Audit* audit_;
    std::vector<std::vector<TripCargo>> tripsByDay_;
    std::vector<size_t> effortByDay_ = std::vector<size_t>(scenario_->days.size());
    std::vector<const Feature*> limits_;
    std::vector<std::vector<int>> takenByDay_; ///< And by row: drivers with a route or a lock.
};

} // namespace routewright
