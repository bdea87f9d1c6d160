#pragma once

#include "exact/limits.h"
#include "solver/proving/incumbent.h"

namespace routewright::proving {

/// The solver's share of a problem: it adds the vehicle types, and any rules, cuts and branchings of its own.
/// For the fewest missing tasks, driving must cost nothing.
using CompleteProblem =
    std::function<void(exact::Problem& problem, const Part& part, Goal goal, const exact::Limits& limits)>;

enum class ProofEnd : std::uint8_t {
    Proven,
    Stopped,
    OutOfMemory,
    Inconclusive, ///< Rounding got in the way, or a rule that the proof leaves out.
};

struct ProofTerms {
    exact::Limits limits;
    /// Also report the weak bound that needs no pricing: what the cheapest arcs into the stops add up to.
    bool reportsAnyBound = true;
    int fewestStopsToRelax = 50;
    std::function<void()> onBound; ///< After a part's has risen.
};

/// Proves the incumbent's parts in turns, raising their bounds and improving their routes as it goes.
[[nodiscard]] ProofEnd prove(Incumbent& incumbent, const CompleteProblem& completeProblem, ProofTerms terms);

} // namespace routewright::proving
