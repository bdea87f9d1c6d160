#pragma once

#include "dispatch/wave.h"
#include "exact/limits.h"
#include "exact/problem.h"

namespace routewright::dispatch {

/// A wave for the shared engine. Each own vehicle type is one vehicle type for each number of later waves that its
/// trips may miss, up to `reach`, so that a count of absences is a count of some vehicle types' routes. The wave must
/// outlive it.
class WaveProblem {
public:
    /// Without an `omissionCost`, every order must be served. It polls the limits.
    WaveProblem(const Wave& wave, int reach, std::optional<double> omissionCost, const exact::Limits& limits);

    [[nodiscard]] const exact::Problem& problem() const { return problem_; }

    /// One rule for each later wave: at most so many riders are still out.
    [[nodiscard]] std::vector<exact::Row> rulesFor(std::span<const int> absences) const;

    [[nodiscard]] std::vector<exact::Column> columnsOf(const Decision& decision) const;
    [[nodiscard]] Decision decisionOf(std::span<const exact::Column> routes) const;

private:
    struct Role {
        int vehicleType = 0;
        int wavesMissed = 0; ///< At most.
    };

    /// Counts the routes of the vehicle types whose role is wanted.
    [[nodiscard]] exact::Row countOf(const std::function<bool(const Role&)>& isWanted, int most) const;
    void addCountRules();

    const Wave* wave_;
    exact::Problem problem_;
    std::vector<Role> roles_; ///< By vehicle type.
};

} // namespace routewright::dispatch
