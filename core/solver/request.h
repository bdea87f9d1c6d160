#pragma once

#include "domain/deadline.h"
#include "domain/scenario.h"
#include "routewright/solve.h"

#include <span>
#include <string_view>

namespace routewright {

struct SolveRequest {
    const Scenario* scenario = nullptr;
    SolveOptions options; ///< Valid, with the number of threads filled in.
    Clock::time_point start;
    std::stop_token stop;
    ProgressCallback progress;  ///< May be empty.
    const Plan* from = nullptr; ///< To start from, if not null. It passes the check.

    /// When even a first plan must be done: a moment past the time limit, and late enough that a small one always is.
    [[nodiscard]] Deadline deadline() const { return {start, std::max(options.timeLimitSeconds + 0.1, 0.5), stop}; }

    /// For explaining a finished plan: a second at most, and little beyond the time limit.
    [[nodiscard]] Clock::time_point deadlineForNotes() const;
};

/// One way to read a scenario and plan it. Its plans are checked and explained by the caller.
struct Model {
    std::span<const std::string_view> methods;
    /// Errors for limits that it cannot honour.
    Problems (*objections)(const Scenario& scenario);
    Plan (*solve)(const SolveRequest& request);
};

[[nodiscard]] const Model& modelOf(ModelKind kind);

/// Why the scenario's model cannot plan it, and what the model leaves unused.
[[nodiscard]] Problems modelProblems(const Scenario& scenario);

} // namespace routewright
