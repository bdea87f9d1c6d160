#include "routewright/solve.h"

#include "api/models.h"
#include "api/solve_starting.h"
#include "check/leftover_reasons.h"
#include "check/week_figures.h"
#include "domain/clock.h"
#include "domain/names.h"
#include "domain/wording.h"
#include "papers/methods.h"
#include "solver/driver_renaming.h"
#include "solver/pins.h"
#include "solver/roster.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <thread>

namespace routewright {
namespace {

constexpr int mostThreads = 256;

Problems optionProblems(const SolveOptions& options, ModelKind kind) {
    Problems problems;
    if (!std::ranges::contains(methodsOf(kind), options.method)) {
        problems.push_back(
            {.message = fmt::format("The {} model has no method {}.", wordFor(kind), inQuotes(options.method)),
             .remedy = fmt::format("Use one of: {}.", joined(methodsOf(kind)))});
    }
    if (!options.policy.empty() && kind != ModelKind::Dispatch) {
        problems.push_back({.message = fmt::format("The {} model has no policies.", wordFor(kind)),
                            .remedy = "Choose the dispatch model, or leave the policy out."});
    } else if (!options.policy.empty() && !fromWord<Policy>(options.policy)) {
        problems.push_back({.message = fmt::format("There is no policy {}.", inQuotes(options.policy)),
                            .remedy = fmt::format("Use one of: {}.", joined(wordsFor<Policy>))});
    }
    const bool isTimeInRange = options.timeLimitSeconds >= 0 && options.timeLimitSeconds <= 1e9;
    if (!isTimeInRange || options.iterations.value_or(0) < 0) {
        problems.push_back({.message = "The time limit or the number of iterations is out of range.",
                            .remedy = "Give a finite number, 0 or more."});
    }
    if (options.memoryLimitMegabytes < 1) {
        problems.push_back({.message = "The memory limit is too low.", .remedy = "Give 1 MB or more."});
    }
    if (options.threads < 0 || options.threads > mostThreads) {
        problems.push_back({.message = fmt::format("{} threads are not possible.", options.threads),
                            .remedy = fmt::format("Give 1 to {}, or 0 for every core.", mostThreads)});
    }
    return problems;
}

} // namespace

Problems obstaclesToSolving(const Scenario& scenario, const SolveOptions& options) {
    Problems problems = optionProblems(options, scenario.settings.model);
    if (problems.empty()) {
        problems = papers::objectionsTo(options.method, scenario);
    }
    std::ranges::copy_if(modelProblems(scenario), std::back_inserter(problems),
                         [](const Problem& problem) { return problem.severity == Severity::Error; });
    return problems;
}

double secondsToWork(const Scenario& scenario, double timeLimitSeconds) {
    constexpr double secondsPerPlace = 16e-6;
    const auto places = static_cast<double>(std::max(scenario.jobs.size(), scenario.places.size()));
    // Each route's rechargers and pauses are chosen once more, with more care.
    const bool hasLongSchedules = scenario.hasBatteries() && scenario.hasDriver(&Driver::hasLegalHours);
    return timeLimitSeconds - std::min(secondsPerPlace * places * (hasLongSchedules ? 50 : 1), timeLimitSeconds / 3);
}

Plan checkedAndExplained(const Scenario& scenario, Plan plan) {
    const Audit audit = auditPlan(scenario, plan);
    if (!audit.violations.empty()) {
        throw std::logic_error("The solver made a plan that fails its check. " + audit.violations.front().message);
    }
    explainLeftovers(scenario, audit, plan);
    nameCustomers(scenario, audit, plan);
    plan.changes.clear();
    std::ranges::transform(changesOf(scenario, plan, audit), std::back_inserter(plan.changes), &CustomerChange::change);
    return plan;
}

std::expected<Plan, Problems> solve(const Scenario& scenario, const SolveOptions& options, const std::stop_token& stop,
                                    const ProgressCallback& progress) {
    return solveStartingAt(nullptr, scenario, options, stop, progress);
}

std::expected<Plan, Problems> solveStartingAt(const Plan* from, const Scenario& scenario, const SolveOptions& options,
                                              const std::stop_token& stop, const ProgressCallback& progress) {
    SolveRequest request{.scenario = &scenario, .options = options, .start = Clock::now(), .stop = stop, .from = from};
    if (Problems problems = obstaclesToSolving(scenario, options); !problems.empty()) {
        return std::unexpected(std::move(problems));
    }
    const auto finished = [&, isPinned = hasPins(scenario)](Plan plan) {
        giveUsualDrivers(scenario, plan);
        plan = checkedAndExplained(scenario, std::move(plan));
        if (plan.bound && isPinned) {
            plan.boundNote += plan.boundNote.empty() ? "" : " ";
            plan.boundNote += "The proof covers only plans that keep the pins.";
        }
        plan.seconds = secondsSince(request.start);
        return plan;
    };
    request.options.timeLimitSeconds = secondsToWork(scenario, options.timeLimitSeconds);
    if (options.threads == 0) {
        request.options.threads = std::clamp(static_cast<int>(std::thread::hardware_concurrency()), 1, mostThreads);
    }
    std::optional<Plan> lastShown;
    if (progress) {
        request.progress = [&](const Plan& plan) {
            if (std::expected<Plan, Problem> own = rostered(scenario, plan)) {
                progress(lastShown.emplace(finished(std::move(*own))));
            }
        };
    }
    std::expected<Plan, Problem> plan = rostered(scenario, planUnchecked(request));
    if (plan) {
        return finished(std::move(*plan));
    }
    if (lastShown && stop.stop_requested()) {
        return std::move(*lastShown);
    }
    return std::unexpected(Problems{std::move(plan.error())});
}

} // namespace routewright
