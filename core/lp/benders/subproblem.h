#pragma once

#include "lp/program_builder.h"

#include <optional>

/// Benders decomposition of a mixed program, with the strengthened cuts of Rahmaniani, Ahmed, Crainic, Gendreau and
/// Rei, "The Benders dual decomposition method".
namespace routewright::lp::benders {

/// The sum is at least `least`.
struct Cut {
    Sum sum;
    double least = 0;

    [[nodiscard]] double violationAt(std::span<const double> values) const { return least - valueOf(sum, values); }
};

struct Answer {
    bool isFeasible = false;
    /// The master's values, and if feasible the true ones of the variables that it only estimates.
    std::vector<double> values;
    std::vector<Cut> cuts; ///< Optimality cuts, and if it is not feasible also feasibility cuts.
};

/// All that a master learns about the rest of the program. A variable has the same index on both sides.
class Subproblem {
public:
    Subproblem() = default;
    Subproblem(const Subproblem&) = delete;
    Subproblem(Subproblem&&) = delete;
    Subproblem& operator=(const Subproblem&) = delete;
    Subproblem& operator=(Subproblem&&) = delete;
    virtual ~Subproblem() = default;

    /// The values may be fractional. None if it had to stop.
    [[nodiscard]] virtual std::optional<Answer> examine(std::span<const double> values, const MustStop& mustStop) = 0;

    /// A parallel cut that is at least as tight. It keeps every whole solution, though not every fractional one.
    [[nodiscard]] virtual Cut strengthened(const Cut& cut, const MustStop& mustStop) const = 0;
};

} // namespace routewright::lp::benders
