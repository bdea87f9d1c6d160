#include "planning/visits.h"

#include <algorithm>
#include <ranges>
#include <set>

namespace routewright::planning {
namespace {

using Days = std::vector<int>;

/// Each is tried on the whole plan, which takes a large one a moment.
constexpr size_t mostPatternsTried = 10;

Days without(const Days& days, const Days& others) {
    Days rest;
    std::ranges::set_difference(days, others, std::back_inserter(rest));
    return rest;
}

/// A greedy first visit may take a driver who cannot do the others, so a second try begins at the other end.
std::optional<Draft> withVisitsOn(const Draft& draft, int job, Days days) {
    for (size_t tries = std::min<size_t>(2, days.size()); tries > 0; --tries) {
        Draft trial = draft;
        if (std::ranges::all_of(days, [&](int day) {
                return placeBestInWave(trial, draft.scenario().jobOn(job, day).value_or(job), 0, Cost::unlimited());
            })) {
            return trial;
        }
        std::ranges::reverse(days);
    }
    return std::nullopt;
}

std::optional<Draft> cheapestCompletion(const Draft& draft, int job, const Recurrence& recurrence, Cost ceiling) {
    const Days served = draft.daysOf(job);
    const auto completes = [&](const Days& days) {
        return recurrence.keepsPins(days) && std::ranges::includes(days, served);
    };
    std::optional<Draft> best;
    for (const Days& days : recurrence.patterns | std::views::filter(completes) | std::views::take(mostPatternsTried)) {
        std::optional<Draft> trial = withVisitsOn(draft, job, without(days, served));
        if (const Cost cost = trial ? Cost(trial->plan().objective) : Cost::unlimited(); cost < ceiling) {
            ceiling = cost;
            best = std::move(trial);
        }
    }
    return best;
}

/// Of the patterns with that day, the one that keeps the pins and changes the fewest visits. Empty if none has it.
Days nearestPattern(const Recurrence& recurrence, const Days& served, int day) {
    auto patterns =
        recurrence.patterns | std::views::filter([&](const Days& days) { return std::ranges::contains(days, day); });
    return patterns.empty() ? Days() : std::ranges::min(patterns, {}, [&](const Days& days) {
        return std::pair(!recurrence.keepsPins(days), without(days, served).size() + without(served, days).size());
    });
}

void followToPattern(Draft& draft, int job, const Duty& duty, int formerDay) {
    const Scenario& scenario = draft.scenario();
    Recurrence allowed = *scenario.recurrenceOf(scenario.jobs[job]);
    std::erase_if(allowed.patterns, [&](const Days& days) { return std::ranges::contains(days, formerDay); });
    const Days served = draft.daysOf(job);
    const Days wanted = nearestPattern(allowed, served, duty.day);
    for (const int day : wanted.empty() ? Days() : without(served, wanted)) {
        draft.remove(std::array{scenario.jobOn(job, day).value_or(job)});
    }
    for (const int day : without(wanted, served)) {
        const int visit = scenario.jobOn(job, day).value_or(job);
        const Duty own{day, 0, duty.row, duty.unit};
        if (!placeBestOn(draft, visit, own) && !placeBestInWave(draft, visit, 0, Cost::unlimited())) {
            move(draft, {visit}, {own});
        }
    }
}

void takeOtherVisitsAlong(Draft& draft, int job, const Duty& duty) {
    const std::vector<Job>& jobs = draft.scenario().jobs;
    std::vector<int> others;
    for (int other = 0; other < std::ssize(jobs); ++other) {
        const std::optional<Duty> now = draft.dutyOf(other);
        if (now && jobs[other].customerKey() == jobs[job].customerKey() &&
            (now->row != duty.row || now->unit != duty.unit)) {
            others.push_back(other);
        }
    }
    draft.remove(others);
    for (const int other : others) {
        move(draft, {other}, {{jobs[other].day, 0, duty.row, duty.unit}});
    }
}

} // namespace

bool placeBestPattern(Draft& draft, int job, Cost ceiling) {
    const Scenario& scenario = draft.scenario();
    const Recurrence& recurrence = *scenario.recurrenceOf(scenario.jobs[job]);
    if (draft.isPlaced(job)) {
        return true;
    }
    ceiling += Cost(draft.plan().objective);
    std::optional<Draft> best = cheapestCompletion(draft, job, recurrence, ceiling);
    if (!best && !draft.daysOf(job).empty()) {
        Draft afresh = draft;
        afresh.remove(recurrence.jobs);
        best = cheapestCompletion(afresh, job, recurrence, ceiling);
    }
    if (best) {
        draft = std::move(*best);
    }
    return best.has_value();
}

void moveVisit(Draft& draft, Call call, const Target& target) {
    const Scenario& scenario = draft.scenario();
    const int visit = scenario.jobOn(call.job, target.duty.day).value_or(call.job);
    const bool changesDay = visit != call.job && draft.dutyOf(call.job);
    const bool goesWhole = target.isOfWeek && scenario.settings.consistency.drivers == 1;
    if (changesDay) {
        draft.remove({&call.job, 1});
    }
    if (goesWhole) {
        // Else each place would break the limit, and none would be weighed.
        draft.remove({&visit, 1});
        takeOtherVisitsAlong(draft, visit, target.duty);
    }
    move(draft, {visit, call.isPickup}, target);
    if (scenario.jobs[visit].recurrence && !draft.isPlaced(visit)) {
        followToPattern(draft, visit, target.duty, changesDay ? scenario.jobs[call.job].day : -1);
    }
}

std::vector<int> withAllVisits(const Scenario& scenario, std::span<const int> jobs) {
    std::set<int> all;
    for (const int job : jobs) {
        std::ranges::copy(scenario.jobsOfRow(job), std::inserter(all, all.end()));
    }
    return {all.begin(), all.end()};
}

} // namespace routewright::planning
