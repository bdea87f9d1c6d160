#pragma once

#include "routewright/load.h"
#include "routewright/plan.h"

#include <string>
#include <vector>

namespace routewright {

struct Violation {
    std::string rule; ///< A fixed word such as "capacity"; docs/command-line.md lists them.
    std::string message;
    int route = -1; ///< Index into Plan::routes, or -1.
    int event = -1; ///< Index into that route's events, or -1.
};

struct Verdict {
    double objective = 0; ///< Recomputed from the scenario.
    std::vector<Violation> violations;
};

/// Holds any plan, however malformed, against the scenario's rules. Shares no code with the solvers.
[[nodiscard]] Verdict check(const Scenario& scenario, const Plan& plan);

} // namespace routewright
