#pragma once

#include "lp/benders/subproblem.h"

namespace routewright::lp::benders {

enum class Variant : std::uint8_t {
    Generalized, ///< Whole masters and classic cuts.
    Dual,        ///< Before those, fractional masters and strengthened cuts.
};

struct Iteration {
    double lower = 0;
    std::optional<double> upper;
    bool isFractional = false;
};

struct Terms {
    Variant variant = Variant::Generalized;
    double cutoff = 1e100;
    MustStop mustStop;
    std::function<void(const Iteration&)> onIteration;
};

/// As ProgramBuilder::minimise() would on the whole program, though the values of hidden variables are not told.
[[nodiscard]] IntegerResult minimise(ProgramBuilder master, const Sum& objective, Subproblem& subproblem,
                                     const Terms& terms);

} // namespace routewright::lp::benders
