#pragma once

#include "solver/proving/prover.h"
#include "solver/scheduling/schedule_book.h"

namespace routewright::scheduling {

/// Gives the exact engine a vehicle type for each truck, with its cuts. The book must outlive it.
[[nodiscard]] proving::CompleteProblem haulProblems(ScheduleBook& book);

/// Why haulProblems() cannot be made, if so.
[[nodiscard]] std::string obstacleToProof(const Trucks& trucks);

} // namespace routewright::scheduling
