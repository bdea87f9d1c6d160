#pragma once

#include "routewright/load.h"
#include "routewright/plan.h"

#include <cstdint>
#include <expected>
#include <filesystem>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>

namespace routewright {

struct SolveOptions {
    /// "search" gives no bound. "auto" adds one where it is affordable, and "exact" always tries for a proof.
    std::string method = "auto";
    double timeLimitSeconds = 30;
    /// Per thread. With the same seed and threads, a run that reaches this limit repeats exactly.
    std::optional<std::int64_t> iterations;
    int threads = 0; ///< 0 uses every core.
    std::uint64_t seed = 1;
    int memoryLimitMegabytes = 2048; ///< For a proof, which makes do with a weaker bound at the limit.
    /// Only for `dispatch`: "lookahead", which empty stands for, "myopic", "adaptive" or "min-travel".
    std::string policy;
    /// Where `dispatch` keeps what it has learned from history. If empty, every solve learns anew.
    std::filesystem::path cacheFolder;
    /// Hears what a solve is doing while it has no plan to show, in words for a person, on the thread that called
    /// solve(). May be empty.
    std::function<void(const std::string&)> onActivity;
};

/// Receives better plans and bounds, a few times a second at most, on the thread that called solve().
using ProgressCallback = std::function<void(const Plan&)>;

/// Plans by the scenario's rules. Every plan handed out has passed check(); a stop keeps the best so far.
/// Fails if the options are invalid or the model cannot honour the scenario.
/// Throws std::logic_error rather than return a plan that fails its check.
[[nodiscard]] std::expected<Plan, Problems> solve(const Scenario& scenario, const SolveOptions& options = {},
                                                  const std::stop_token& stop = {},
                                                  const ProgressCallback& progress = {});

} // namespace routewright
