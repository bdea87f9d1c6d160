#pragma once

#include "solver/formulation.h"
#include "solver/proving/prover.h"

namespace routewright::shift {
class ScheduleBook;
}

namespace routewright::solver {

/// For shift rules without batteries, layovers or occasional drivers. Both must outlive it.
[[nodiscard]] proving::CompleteProblem shiftProblems(const Formulation& formulation, shift::ScheduleBook& book);

} // namespace routewright::solver
