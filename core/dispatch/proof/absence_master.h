#pragma once

#include "dispatch/future.h"

namespace routewright::dispatch {

/// The Benders master: whole numbers of riders who may be out at each later wave, the schedule of those waves, and
/// what the cuts so far say that this wave's routes cost.
class AbsenceMaster {
public:
    struct Choice {
        std::vector<int> absences;
        double routeCost = 0;
        double bound = 0; ///< With the future's cost.
    };

    AbsenceMaster(const Future& future, int riders);

    /// The routes cost at least `cost` at those absences, and that changes with them by no less than the slopes say.
    void addSlopeCut(std::span<const int> absences, double cost, std::span<const double> slopes);

    /// The routes cost at least `cost`, unless more riders may be out at some wave. Where the paper's logic cut forbids
    /// one choice, this one also covers all that allow fewer.
    void addLogicCut(std::span<const int> absences, double cost);

    /// None if it had to stop.
    [[nodiscard]] std::optional<Choice> solve(const lp::MustStop& mustStop) const;

private:
    lp::ProgramBuilder program_;
    int riders_;
    int routeCost_;
    std::vector<int> absences_;
    lp::Sum objective_;
};

} // namespace routewright::dispatch
