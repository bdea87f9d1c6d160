#pragma once

#include "exact/limits.h"
#include "exact/problem.h"
#include "models/dispatch/wave.h"

namespace routewright::dispatch {

/// A wave for the shared engine. Each own squad is one fleet for each number of later waves that its trips may miss,
/// up to `reach`, so that a count of absences is a count of some fleets' routes. The wave must outlive it.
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
        int squad = 0;
        int wavesMissed = 0; ///< At most.
    };

    /// Counts the routes of the fleets whose role is wanted.
    [[nodiscard]] exact::Row countOf(const std::function<bool(const Role&)>& isWanted, int most) const;
    void addCountRules();

    const Wave* wave_;
    exact::Problem problem_;
    std::vector<Role> roles_; ///< By fleet.
};

} // namespace routewright::dispatch
