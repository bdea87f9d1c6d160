#include "studies/postponing.h"

#include "api/solve_starting.h"
#include "domain/names.h"
#include "domain/settings_table.h"
#include "planning/placing.h"
#include "routewright/check.h"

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
    Scenario lenient = scenario;
    if (WaveRules& rules = lenient.settings.waves; rules.postponing == Postponing::Never) {
        rules.postponing = Postponing::IfNeeded;
        putSetting(lenient.tables, "postponing", std::string(wordFor(rules.postponing)));
    }
    const Cost wait(scenario.settings.waves.interval.value);
    Draft draft(lenient, plan, Draft::Times::Keep);
    for (int job = 0; job < std::ssize(lenient.jobs) && !mustStop(); ++job) {
        const std::optional<Duty> duty = draft.dutyOf(job);
        const Cost saved = duty && !lenient.jobs[job].pin ? savedWithout(draft, job) : Cost();
        if (!duty || saved <= wait) {
            continue;
        }
        Draft trial = draft;
        trial.remove({&job, 1});
        if (placeBestInWave(trial, job, duty->wave + 1, saved) && check(lenient, trial.plan()).violations.empty()) {
            draft = std::move(trial);
        }
    }
    return {.tables = lenient.tables, .plan = checkedAndExplained(lenient, draft.plan()), .origin = PlanOrigin::Edited};
}

} // namespace routewright::studies
