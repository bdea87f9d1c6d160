#pragma once

#include "dispatch/estimate.h"
#include "lp/program_builder.h"

#include <optional>

namespace routewright::dispatch {

/// What the rest of the day is expected to cost, given how many of this wave's riders are still out at each later one:
/// APT in Liu and Luo's paper, with each later wave free to mix numbers of riders. Each thread needs its own copy.
class Future {
public:
    struct Outlook {
        double cost = 0;
        std::vector<double> prices; ///< Of one more rider who is out at each wave. The cost is convex, with this slope.
    };

    /// Nothing is to come.
    Future() = default;

    /// `riders` are those who would be at the depot for each wave after `wave`, if none were sent any more. A wave
    /// that has too few pays `hirePrice` for each. This wave's trips miss at most `reach` waves.
    Future(const Estimate& estimate, int wave, std::span<const int> riders, double hirePrice, int reach);

    /// The later waves that this one can take riders from, or 0 if none has orders.
    [[nodiscard]] int reach() const { return reach_; }

    /// Adds the later waves to the program, and returns their cost. `absences` are reach() of its variables.
    [[nodiscard]] lp::Sum writeTo(lp::ProgramBuilder& program, std::span<const int> absences) const;

    [[nodiscard]] Outlook solve(std::span<const double> absences);

    /// Remembers its results, which stay where they are.
    [[nodiscard]] const Outlook& at(const std::vector<int>& absences);

private:
    struct Later {
        int lag = 0; ///< From 0 for the next wave.
        int riders = 0;
        std::vector<Staffing> staffings;
    };

    std::vector<Later> waves_;
    double hirePrice_ = 0;
    int reach_ = 0;
    std::optional<lp::LinearProgram> program_; ///< Its first variables are the absences.
    std::map<std::vector<int>, Outlook> known_;
};

} // namespace routewright::dispatch
