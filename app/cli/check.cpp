#include "routewright/check.h"

#include "console.h"
#include "domain/printable.h"
#include "domain/wording.h"
#include "planning/likeness.h"
#include "routewright/export.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright::cli {

ExitStatus runCheck(const CheckArguments& arguments) {
    LoadResult loaded = load(arguments.scenario);
    const std::expected<Plan, Problem> plan = readPlan(arguments.planFile);
    if (!plan) {
        loaded.problems.push_back(plan.error());
    }
    if (!arguments.like.empty() && !hasErrors(loaded.problems)) {
        const auto likeness = planning::likenessTo(*loaded.scenario, std::filesystem::path(arguments.like));
        loaded.scenario = likeness ? likeness->filled.scenario : nullptr;
        loaded.problems.insert(loaded.problems.end(), likeness ? 0 : 1, likeness.error_or(Problem()));
    }
    printProblems(loaded.problems);
    if (!plan || hasErrors(loaded.problems)) {
        return ExitStatus::BadInput;
    }
    const Verdict verdict = check(*loaded.scenario, *plan);
    std::string report;
    for (const Violation& violation : verdict.violations) {
        report += fmt::format("{}: {}\n", violation.rule, printable(violation.message));
    }
    report +=
        fmt::format("objective {:.2f}, {}", verdict.objective, counted(std::ssize(verdict.violations), "broken rule"));
    if (const auto left = std::ranges::count(plan->unserved, Outcome::Unserved, &Leftover::outcome); left > 0) {
        report += fmt::format(", {} unserved", counted(left, "job"));
    }
    printResult(report + "\n");
    return verdict.violations.empty() ? ExitStatus::Success : ExitStatus::Incomplete;
}

} // namespace routewright::cli
