#pragma once

#include "solver/formulation.h"
#include "solver/request.h"

namespace routewright::solver {

struct RigidDay {
    std::optional<RigidPlan> figures; ///< None if it was stopped, or books a driver twice.
    search::Assignment assignment; ///< In the flexible formulation's terms, where it costs the same. It has no score.
};

/// Plans the scenario with each flexible customer held to the asked window, in a small share of the request's budget.
[[nodiscard]] RigidDay planRigidDay(const SolveRequest& request, const Formulation& flexible);

} // namespace routewright::solver
