#pragma once

#include "models/longhaul/schedule_book.h"
#include "models/proving/prover.h"

namespace routewright::longhaul {

/// Gives the exact engine a fleet for each vehicle type, with its cuts. The book must outlive it.
[[nodiscard]] proving::CompleteProblem exactProblems(ScheduleBook& book);

/// Why they cannot be made, if so.
[[nodiscard]] std::string obstacleToProof(const Trucks& trucks);

} // namespace routewright::longhaul
