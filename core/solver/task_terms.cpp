#include "solver/task_terms.h"

#include "rules/all.h"

#include <algorithm>

namespace routewright::solver {

std::vector<TimeWindow> usualTimesByCustomer(const Scenario& scenario) {
    const Duration spread = scenario.settings.consistency.spread;
    std::vector<TimeWindow> limits(rules::usualTimes.isIn(scenario) ? scenario.customerKeyCount() : 0);
    std::vector<TimeWindow> ranges(limits.size(), {Duration::unlimited(), -Duration::unlimited()});
    for (const Job& job : scenario.jobs) {
        if (job.usual.time && !limits.empty()) {
            TimeWindow& range = ranges[job.customerKey()];
            range = {min(range.earliest, *job.usual.time), max(range.latest, *job.usual.time)};
            const bool areNear = range.latest - range.earliest <= spread;
            limits[job.customerKey()] = {positivePart(range.latest - spread),
                                         areNear ? range.earliest + spread : -Duration::unlimited()};
        }
    }
    return limits;
}

std::optional<Visit> confined(Visit visit, TimeWindow limit) {
    if (limit == TimeWindow()) {
        return visit;
    }
    visit.windows = within({limit}, visit.windows);
    visit.window = {max(visit.window.earliest, limit.earliest), min(visit.window.latest, limit.latest)};
    return visit.windows.empty() || limit.latest < visit.window.earliest ? std::nullopt : std::optional(visit);
}

std::vector<std::vector<int>> servablePatterns(const Scenario& scenario, const Recurrence& recurrence,
                                               const std::vector<std::vector<int>>& typesByJob) {
    std::vector<std::vector<int>> patterns;
    for (const std::vector<int>& days : recurrence.patterns) {
        std::vector<int> jobs;
        std::ranges::copy_if(recurrence.jobs, std::back_inserter(jobs), [&](int job) {
            return std::ranges::binary_search(days, scenario.jobs[job].day) && !typesByJob[job].empty();
        });
        if (jobs.size() == days.size() && recurrence.keepsPins(days)) {
            patterns.push_back(std::move(jobs));
        }
    }
    return patterns;
}

} // namespace routewright::solver
