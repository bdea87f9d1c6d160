#include "planning/replan.h"

#include "api/solve_starting.h"
#include "check/audit.h"
#include "domain/scenario_index.h"
#include "domain/wording.h"
#include "planning/differences.h"
#include "planning/placing.h"
#include "planning/reassignments.h"
#include "planning/repair.h"
#include "planning/visits.h"
#include "solver/formulation.h"
#include "travel/travel.h"

#include <fmt/core.h>

namespace routewright::planning {
namespace {

/// For a step without which a re-plan would be of no use, however short the time limit.
constexpr double leastSeconds = 0.3;

/// Pinned ones first, and optional ones last.
std::vector<int> jobsToPlace(const Draft& draft) {
    const std::vector<Job>& jobs = draft.scenario().jobs;
    std::vector<int> waiting;
    for (int job = 0; job < std::ssize(draft.scenario().listedJobs()); ++job) {
        if (!draft.isPlaced(job) && draft.outcomeOf(job) != Outcome::Outsourced) {
            waiting.push_back(job);
        }
    }
    std::ranges::stable_sort(
        waiting, {}, [&](int job) { return std::pair(!draft.scenario().isPinned(jobs[job]), !jobs[job].required); });
    return waiting;
}

void fillIn(Draft& draft, const Deadline& deadline) {
    for (const int index : jobsToPlace(draft)) {
        const Job& job = draft.scenario().jobs[index];
        const bool hasCarrier = solver::goesToCarrier(job);
        const Cost otherwise = job.required ? Cost::unlimited() : job.revenue;
        if ((deadline.isPast() ||
             !placeBest(draft, index, hasCarrier ? job.carrierCost.value_or(Cost()) : otherwise)) &&
            hasCarrier) {
            draft.remove({&index, 1}, true);
        }
    }
}

/// The stops on routes, those that are most worth freeing first.
std::vector<int> byWorthOfFreeing(const Draft& draft) {
    const Scenario& scenario = draft.scenario();
    const auto between = [&](int from, int to) {
        return straightDistance(scenario, scenario.places[from].position, scenario.places[to].position);
    };
    // Each is measured against every stop, and so many are enough to show where room is wanted.
    constexpr size_t mostWaiting = 100;
    std::vector<int> waiting = jobsToPlace(draft);
    std::erase_if(waiting, [&](int job) { return !scenario.jobs[job].required; });
    waiting.resize(std::min(waiting.size(), mostWaiting));
    std::vector<std::tuple<Distance, Distance, int>> ranked;
    for (const Duty& duty : draft.duties()) {
        const std::span<const Call> calls = draft.callsOf(duty);
        const auto placeAt = [&](std::ptrdiff_t at) {
            return at < 0 || at == std::ssize(calls) ? scenario.drivers[duty.row].startPlace
                                                     : visitOf(scenario, calls[at]).place;
        };
        for (std::ptrdiff_t at = 0; at < std::ssize(calls); ++at) {
            Distance nearest = Distance::unlimited();
            for (const int index : waiting) {
                if (const Job& job = scenario.jobs[index]; job.day == duty.day && waveOf(scenario, job) == duty.wave) {
                    nearest = min(nearest, between(placeAt(at), job.delivery.place));
                }
            }
            const Distance detour = between(placeAt(at - 1), placeAt(at)) + between(placeAt(at), placeAt(at + 1)) -
                                    between(placeAt(at - 1), placeAt(at + 1));
            if (!calls[at].isPickup && !scenario.jobs[calls[at].job].pin) {
                ranked.emplace_back(nearest, -detour, calls[at].job);
            }
        }
    }
    std::ranges::sort(ranked);
    std::vector<int> jobs;
    std::ranges::transform(ranked, std::back_inserter(jobs), [](const auto& entry) { return std::get<int>(entry); });
    return jobs;
}

Scenario withAllButSomePinned(const Draft& draft, int mostMoves) {
    Scenario scenario = draft.scenario();
    const std::vector<int> jobs = byWorthOfFreeing(draft);
    for (const int index : std::span(jobs).subspan(std::min<size_t>(mostMoves, jobs.size()))) {
        const Duty duty = draft.dutyOf(index).value_or(Duty{});
        Job& job = scenario.jobs[index];
        job.pin = {.driver = duty.row, .unit = scenario.drivers[duty.row].isThirdParty ? 0 : duty.unit};
        job.required = true;
        job.carrierCost.reset();
        if (job.recurrence) {
            Recurrence& recurrence = scenario.recurrences[*job.recurrence];
            recurrence.pinnedDays = draft.daysOf(index);
            std::ranges::for_each(recurrence.jobs, [&](int other) { scenario.jobs[other].required = true; });
        }
    }
    return scenario;
}

/// Pinned jobs left over, all jobs left over, and the objective.
std::tuple<int, int, double> scoreOf(const Scenario& scenario, const ScenarioIndex& ids, const Plan& plan) {
    int pinned = 0;
    int all = 0;
    for (const Leftover& leftover : plan.unserved) {
        if (leftover.outcome == Outcome::Unserved) {
            ++all;
            pinned += scenario.isPinned(scenario.jobs[ids.job(leftover.id, leftover.day).value_or(0)]) ? 1 : 0;
        }
    }
    return {pinned, all, plan.objective};
}

std::vector<std::string_view> jobsOn(const Route& route) {
    std::vector<std::string_view> jobs;
    for (const Event& event : route.events) {
        if (event.kind == EventKind::Deliver) {
            jobs.emplace_back(event.at);
        }
    }
    return jobs;
}

/// A route that was only reordered, and for no gain, is put back: its driver need not be told.
Plan withoutIdleChanges(const Scenario& scenario, const Plan& start, Plan plan) {
    const Audit before = auditPlan(scenario, start);
    const Audit after = auditPlan(scenario, plan);
    const auto dutyAt = [&](const Plan& whole, const Audit& audit, size_t route) {
        return dutyOf(scenario, whole.routes[route], audit.routes[route].driver, audit.routes[route].day);
    };
    std::map<Duty, size_t> earlier;
    for (size_t route = 0; route < start.routes.size(); ++route) {
        earlier.emplace(dutyAt(start, before, route), route);
    }
    Plan calmer = plan;
    for (size_t route = 0; route < plan.routes.size(); ++route) {
        const auto old = earlier.find(dutyAt(plan, after, route));
        if (old == earlier.end() ||
            std::abs((before.routes[old->second].costs.objective() - after.routes[route].costs.objective()).value) >
                1e-7) {
            continue;
        }
        if (const auto was = jobsOn(start.routes[old->second]), now = jobsOn(plan.routes[route]);
            was != now && std::ranges::is_permutation(was, now)) {
            calmer.routes[route] = start.routes[old->second];
        }
    }
    return auditPlan(scenario, calmer).violations.empty() ? calmer : plan;
}

/// The checker lets a stop be a second late, and the search does not, so it may drop one that is to keep its driver.
/// That route then stays as it was.
Plan withPinnedPutBack(const Scenario& scenario, const Plan& start, const Plan& plan) {
    const Draft before(scenario, start, Draft::Times::Keep);
    Draft draft(scenario, plan, Draft::Times::Keep);
    for (const int job : withAllVisits(scenario, jobsToPlace(draft))) {
        const std::optional<Duty> duty = before.dutyOf(job);
        if (!duty || !scenario.jobs[job].pin || draft.dutyOf(job)) {
            continue;
        }
        const std::span<const Call> calls = before.callsOf(*duty);
        std::vector<int> jobs;
        std::ranges::transform(calls, std::back_inserter(jobs), &Call::job);
        std::ranges::transform(draft.callsOf(*duty), std::back_inserter(jobs), &Call::job);
        draft.remove(jobs);
        draft.assign(*duty, {calls.begin(), calls.end()});
    }
    draft.mend(Deadline(Clock::now(), leastSeconds, {}));
    fillIn(draft, Deadline(Clock::now(), leastSeconds, {}));
    Plan mended = draft.plan();
    mended.foundBy = plan.foundBy;
    mended.seconds = plan.seconds;
    return mended;
}

Plan filledIn(Draft draft, const Deadline& deadline) {
    fillIn(draft, deadline);
    Plan plan = checkedAndExplained(draft.scenario(), draft.plan());
    plan.foundBy = "insertion";
    return plan;
}

std::expected<Plan, Problems> improve(const Scenario& scenario, const Plan& start, const std::string& limitNote,
                                      const SolveOptions& options, const std::stop_token& stop,
                                      const ProgressCallback& progress) {
    const ScenarioIndex ids(scenario);
    const auto [pinned, all, objective] = scoreOf(scenario, ids, start);
    const std::tuple toBeat(pinned, all, objective + 1e-6 + (1e-9 * std::abs(objective)));
    std::optional<Plan> fallBack;
    const auto finished = [&](Plan plan) {
        if (std::get<0>(scoreOf(scenario, ids, plan)) > pinned) {
            plan = withPinnedPutBack(scenario, start, plan);
        }
        if (scoreOf(scenario, ids, plan) > toBeat) {
            if (!fallBack) {
                fallBack = filledIn({scenario, start, Draft::Times::Keep}, Deadline(Clock::now(), leastSeconds, {}));
            }
            const double seconds = plan.seconds;
            plan = *fallBack;
            plan.seconds = seconds;
            plan.boundNote = "The search found nothing better than the routes it started from.";
        } else if (plan.bound) {
            plan.boundNote += limitNote;
        }
        if (!limitNote.empty()) {
            // They were solved under pins that are not the planner's.
            plan.withoutFlexibility.reset();
            plan.objectiveDaysAlone.reset();
            plan.objectiveByRules.reset();
            plan.objectiveWithoutUsual.reset();
        }
        keepDrivers(scenario, start, plan);
        return checkedAndExplained(scenario, withoutIdleChanges(scenario, start, std::move(plan)));
    };
    const ProgressCallback report = [&](const Plan& plan) { progress(finished(plan)); };
    return solveStartingAt(&start, scenario, options, stop, progress ? report : ProgressCallback()).transform(finished);
}

std::expected<Plan, Problems> replanned(Draft draft, std::optional<int> freeMoves, const SolveOptions& options,
                                        const Deadline& deadline, const ProgressCallback& progress) {
    const Scenario limited = freeMoves ? withAllButSomePinned(draft, *freeMoves) : Scenario();
    // The waves' search begins afresh, so a complete start is all that keeps its result near.
    if (draft.scenario().settings.model == ModelKind::Dispatch) {
        fillIn(draft, deadline.after(1.0 / 3));
    }
    const Plan start = draft.plan();
    SolveOptions rest = options;
    rest.timeLimitSeconds = deadline.secondsLeft();
    if (!freeMoves) {
        return improve(draft.scenario(), start, "", rest, deadline.stopToken(), progress);
    }
    const std::string note =
        *freeMoves == 0
            ? " Each stop that could stay was pinned to its driver."
            : fmt::format(" Of the stops that could stay, all but {} were pinned to their drivers.", *freeMoves);
    return improve(limited, start, note, rest, deadline.stopToken(), progress);
}

} // namespace

std::expected<Plan, Problems> solveFrom(const Scenario& scenario, const Replan& replan, const SolveOptions& options,
                                        const std::stop_token& stop, const ProgressCallback& progress) {
    const Clock::time_point began = Clock::now();
    if (Problems problems = obstaclesToSolving(scenario, options); !problems.empty()) {
        return std::unexpected(std::move(problems));
    }
    // The comparison with the start checks both plans once more.
    const Deadline deadline(began, secondsToWork(scenario, options.timeLimitSeconds), stop);
    const Draft start(scenario, replan.from, Draft::Times::Redo);
    Draft draft = start;
    const auto timed = [&](Plan plan) {
        plan.seconds = secondsSince(began);
        return plan;
    };
    const Deadline forRepair(began, std::max(leastSeconds, 0.4 * options.timeLimitSeconds), stop);
    if (!replan.keepsOrder && !replan.mostMoves) {
        draft.mend(forRepair);
        return replanned(std::move(draft), {}, options, deadline, progress).transform(timed);
    }
    const std::vector<int> forced =
        repair(draft, replan.keepsOrder ? Reordering::OfCulprits : Reordering::OfAll, forRepair);
    const int freeMoves = std::max(0, replan.mostMoves.value_or(0) - static_cast<int>(forced.size()));
    auto plan =
        replan.keepsOrder
            ? filledIn(std::move(draft), Deadline(Clock::now(), std::max(leastSeconds, deadline.secondsLeft()), stop))
            : replanned(std::move(draft), freeMoves, options, deadline, progress);
    if (plan) {
        plan->reassigned = reassignmentsOf(replan.from, start, forced, *plan);
    }
    return std::move(plan).transform(timed);
}

} // namespace routewright::planning
