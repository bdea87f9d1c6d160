#pragma once

#include "models/consistent/week.h"
#include "models/proving/prover.h"

namespace routewright::consistent {

/// Tests try each alone.
struct ProofMeans {
    bool usesRoutes = true;
    bool usesSchedules = true;
};

/// First proves the days alone, which bounds the week. Then rules out all plans below an aim, which rises pass by pass
/// until it meets the best plan.
[[nodiscard]] proving::ProofEnd proveWeek(const Week& week, proving::Standings& daysAlone,
                                          proving::Standings& standings, const proving::ProofTerms& terms,
                                          ProofMeans means = {});

} // namespace routewright::consistent
