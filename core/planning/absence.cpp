#include "planning/absence.h"

#include "domain/wording.h"
#include "io/table_editor.h"
#include "planning/placing.h"

namespace routewright::planning {
namespace {

TableSet withPresence(const Scenario& scenario, int row, int unit, bool isPresent) {
    std::set<int> absent(scenario.drivers[row].absentUnits.begin(), scenario.drivers[row].absentUnits.end());
    if (isPresent) {
        absent.erase(unit);
    } else {
        absent.insert(unit);
    }
    TableEditor drivers(scenario.tables, TableKind::Drivers);
    if (isPresent && scenario.drivers[row].count == 0) {
        drivers.set(row, "count", "1");
    }
    drivers.set(row, "absent_units",
                joined(absent | std::views::transform([](int one) { return std::to_string(one); }), "|"));
    return std::move(drivers).finish();
}

int lockedPositionOf(const Scenario& scenario, Call call) {
    const Pin pin = scenario.jobs[call.job].pin.value_or(Pin{});
    return call.isPickup ? pin.pickupPosition : pin.position;
}

/// A pin that names no day holds only for the visits that there are, or that were and have not been made up for.
bool isOffItsDays(const Draft& draft, const Draft& before, int job) {
    return draft.scenario().jobs[job].recurrence && !draft.dutyOf(job) && (!before.dutyOf(job) || draft.isPlaced(job));
}

} // namespace

TableSet withDriverAbsent(const Scenario& scenario, int row, int unit) {
    return withPresence(scenario, row, unit, false);
}

TableSet withDriverBack(const Scenario& scenario, int row, int unit) {
    return withPresence(scenario, row, unit, true);
}

void giveBack(Draft& draft, int row, int unit, const Plan& former) {
    const Scenario& scenario = draft.scenario();
    const Draft before(scenario, former, Draft::Times::Redo);
    std::vector<int> jobs;
    std::map<Duty, std::vector<Call>> routes;
    std::vector<std::pair<int, Duty>> withoutPlace;
    for (int index = 0; index < std::ssize(scenario.jobs); ++index) {
        const Job& job = scenario.jobs[index];
        const std::optional<Duty> now = draft.dutyOf(index);
        const std::optional<Duty> then = before.dutyOf(index);
        const bool wasTheirs = then && then->row == row && then->unit == unit;
        const bool isPinned = job.pin && job.pin->driver == row &&
                              (job.pin->unit == unit || (job.pin->unit == 0 && (!now || now->row != row)));
        if (isOffItsDays(draft, before, index) ||
            (!isPinned && (!wasTheirs || now || job.pin || draft.outcomeOf(index) == Outcome::Outsourced))) {
            continue;
        }
        jobs.push_back(index);
        const Duty duty{job.day, waveOf(scenario, job), row, unit};
        if (!wasTheirs && lockedPositionOf(scenario, {index, job.pickup.has_value()}) == 0) {
            withoutPlace.emplace_back(index, duty);
        } else if (!wasTheirs) {
            if (job.pickup) {
                routes[duty].push_back({index, true});
            }
            routes[duty].push_back({index});
        }
    }
    for (const Duty& duty : before.duties()) {
        if (duty.row == row && duty.unit == unit) {
            std::ranges::copy_if(before.callsOf(duty), std::back_inserter(routes[duty]),
                                 [&](Call call) { return std::ranges::binary_search(jobs, call.job); });
        }
    }
    draft.remove(jobs);
    for (auto& [duty, calls] : routes) {
        std::ranges::copy(draft.callsOf(duty), std::back_inserter(calls));
        std::ranges::stable_sort(calls, {}, [&](Call call) {
            const int position = lockedPositionOf(scenario, call);
            return std::pair(position == 0, position);
        });
        draft.assign(duty, std::move(calls));
    }
    for (const auto& [job, duty] : withoutPlace) {
        move(draft, {job}, {duty});
    }
}

} // namespace routewright::planning
