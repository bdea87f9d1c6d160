#pragma once

#include "lp/benders/subproblem.h"

#include <memory>

namespace routewright::lp::benders {

struct Split {
    /// It has no constraint on a hidden variable, and none of their bounds. Those in the objective stay as estimates.
    ProgramBuilder master;
    std::unique_ptr<Subproblem> subproblem;
};

/// Hides the continuous variables from `firstHidden` on. Those in the objective must cost something and range from 0 to
/// infinity; the others must be bounded.
[[nodiscard]] Split split(const ProgramBuilder& whole, int firstHidden, const Sum& objective);

} // namespace routewright::lp::benders
