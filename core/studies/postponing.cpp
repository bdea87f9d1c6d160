#include "studies/postponing.h"

#include "api/solve_starting.h"
#include "io/table_editor.h"
#include "planning/placing.h"
#include "routewright/check.h"

#include <fmt/core.h>

namespace routewright::studies {
namespace {

using namespace planning;

Cost savedWithout(const Draft& draft, int job) {
    const Duty duty = draft.dutyOf(job).value_or(Duty{});
    std::vector<Call> calls(draft.callsOf(duty).begin(), draft.callsOf(duty).end());
    std::erase(calls, Call{job});
    const TimedRoute shorter = calls.empty() ? TimedRoute{} : timeRoute(draft.scenario(), duty, calls);
    return shorter.keepsRules ? draft.costOf(duty) - shorter.cost : Cost();
}

} // namespace

KeptPlan withOrdersPostponed(const Scenario& scenario, const Plan& plan, const std::function<bool()>& mustStop) {
    const WaveRules& rules = scenario.settings.waves;
    const Cost wait(rules.interval.value);
    Scenario later = scenario;
    TableEditor orders(scenario.tables, TableKind::Customers);
    Draft draft(later, plan, Draft::Times::Keep);
    for (int index = 0; index < std::ssize(later.jobs) && !mustStop(); ++index) {
        Job& job = later.jobs[index];
        const Cost saved = draft.dutyOf(index) && !job.pin ? savedWithout(draft, index) : Cost();
        if (saved <= wait) {
            continue;
        }
        const auto seconds = static_cast<long long>(rules.timeOf(rules.waveOf(job.orderedAt) + 1).value * 60);
        job.orderedAt = Duration(static_cast<double>(seconds) / 60);
        Draft trial = draft;
        trial.remove({&index, 1});
        if (placeBest(trial, index, saved - wait) && check(later, trial.plan()).violations.empty()) {
            draft = std::move(trial);
            orders.set(index, "ordered_at",
                       fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60));
        } else {
            job.orderedAt = scenario.jobs[index].orderedAt;
        }
    }
    return {.tables = std::move(orders).finish(),
            .plan = checkedAndExplained(later, draft.plan()),
            .origin = PlanOrigin::Edited};
}

double addedWait(const Scenario& before, const Scenario& after) {
    int waves = 0;
    for (size_t job = 0; job < before.jobs.size(); ++job) {
        waves += waveOf(after, after.jobs[job]) - waveOf(before, before.jobs[job]);
    }
    return waves * before.settings.waves.interval.value;
}

} // namespace routewright::studies
