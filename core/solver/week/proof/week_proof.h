#pragma once

#include "solver/proving/prover.h"
#include "solver/week/week.h"

namespace routewright::week {

/// Tests try each alone.
struct ProofMeans {
    bool usesRoutes = true;
    bool usesSchedules = true;
};

/// First proves the days alone, which bounds the week. Then rules out all plans below an aim, which rises pass by pass
/// until it meets the best plan.
[[nodiscard]] proving::ProofEnd proveWeek(const Week& week, const proving::CompleteProblem& dayProblems,
                                          proving::Incumbent& daysAlone, proving::Incumbent& incumbent,
                                          const proving::ProofTerms& terms, ProofMeans means = {});

} // namespace routewright::week
