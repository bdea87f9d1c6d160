#include "planning/draft.h"

#include "check/leftover_reasons.h"
#include "check/week_figures.h"
#include "domain/names.h"
#include "domain/scenario_index.h"
#include "domain/waves.h"
#include "planning/week_timer.h"
#include "solver/roster.h"

#include <cmath>
#include <ranges>
#include <set>

namespace routewright::planning {
namespace {

Outcome outcomeWithoutCarrier(const Job& job) {
    return job.required ? Outcome::Unserved : Outcome::Declined;
}

/// The wave with which the route leaves, if it leaves with one.
std::optional<int> waveLeftWith(const Scenario& scenario, const Route& route) {
    const WaveRules& rules = scenario.settings.waves;
    if (scenario.settings.model != ModelKind::Dispatch || route.events.empty()) {
        return std::nullopt;
    }
    const Duration leaves(route.events.front().start);
    const int wave = waveLeavingAt(rules, leaves);
    return std::abs((rules.departureOf(wave) - leaves).value) < 0.05 ? std::optional(wave) : std::nullopt;
}

/// Each pickup once, and before its delivery.
std::vector<Call> withPickupsInOrder(const Scenario& scenario, std::span<const Call> calls) {
    std::set<int> awaited;
    for (const Call call : calls) {
        if (!call.isPickup && scenario.jobs[call.job].pickup) {
            awaited.insert(call.job);
        }
    }
    std::vector<Call> ordered;
    for (const Call call : calls) {
        if (awaited.erase(call.job) > 0) {
            ordered.push_back({call.job, true});
        }
        if (!call.isPickup) {
            ordered.push_back(call);
        }
    }
    return ordered;
}

} // namespace

Duty dutyOf(const Scenario& scenario, const Route& route, int row, int day) {
    return {day, waveLeftWith(scenario, route).value_or(0), row, route.unit};
}

Draft::Draft(const Scenario& scenario, const Plan& plan, Times times)
    : scenario_(&scenario), jobs_(scenario.jobs.size()) {
    const ScenarioIndex ids(scenario);
    for (int job = 0; job < std::ssize(jobs_); ++job) {
        leave(job, outcomeWithoutCarrier(scenario.jobs[job]), "It is not on a route yet.");
    }
    for (const Leftover& leftover : plan.unserved) {
        const std::optional<int> job = ids.job(leftover.id, leftover.day);
        if (job && times == Times::Keep) {
            (jobs_[scenario.rowOf(*job)].leftover = leftover).costToAdd.reset();
        } else if (job && leftover.outcome == Outcome::Outsourced && scenario.jobs[*job].carrierCost) {
            leave(*job, Outcome::Outsourced, "It went by carrier in the plan before.");
        }
    }
    for (const Route& route : plan.routes) {
        readRoute(ids, route, times == Times::Keep || plan.model == wordFor(ModelKind::Dispatch));
    }
    if (const Settings& settings = scenario.settings; settings.consistency.spread.isLimited() &&
                                                      !settings.allowsLayovers() &&
                                                      settings.model != ModelKind::Dispatch) {
        weekTimer_ = std::make_shared<const WeekTimer>(scenario);
    }
    if (times == Times::Redo) {
        redoTimes();
    }
}

void Draft::readRoute(const ScenarioIndex& ids, const Route& route, bool isDispatchPlan) {
    const std::optional<int> row = ids.driver(route.driver);
    const std::optional<int> wave = isDispatchPlan ? waveLeftWith(*scenario_, route) : std::nullopt;
    for (const Event& event : route.events) {
        const bool isPickup = event.kind == EventKind::Pickup;
        const std::optional<int> job =
            isPickup || event.kind == EventKind::Deliver ? ids.job(event.at, route.day) : std::nullopt;
        if (!row || !job || jobs_[*job].duty) {
            continue;
        }
        const Job& details = scenario_->jobs[*job];
        const Duty duty{details.day, wave.value_or(waveOf(*scenario_, details)), *row, route.unit};
        Round& round = rounds_[duty];
        if (round.calls.empty()) {
            round.events = route.events;
        }
        round.calls.push_back({*job, isPickup});
        if (!isPickup) {
            jobs_[*job].duty = duty;
        }
    }
}

void Draft::redoTimes() {
    for (auto& [duty, round] : rounds_) {
        round.calls = withPickupsInOrder(*scenario_, round.calls);
        if (round.calls.empty()) {
            continue;
        }
        // The solver may have found a better way round the rechargers, or times that suit the other days.
        TimedRoute fresh = timeRoute(*scenario_, duty, round.calls);
        TimedRoute old = judgeRoute(*scenario_, duty, round.calls, std::move(round.events));
        const bool isOldBetter =
            old.keepsRules && (weekTimer_ || !fresh.keepsRules || old.cost < fresh.cost - Cost(1e-6));
        round.events = std::move(isOldBetter ? old.events : fresh.events);
    }
    std::erase_if(rounds_, [](const auto& entry) { return entry.second.calls.empty(); });
}

void Draft::leave(int job, Outcome outcome, std::string reason) {
    const Job& details = scenario_->jobs[job];
    jobs_[job].duty.reset();
    jobs_[scenario_->rowOf(job)].leftover = {.id = details.id,
                                             .day = scenario_->fixedDayOf(details),
                                             .outcome = outcome,
                                             .reason = std::move(reason),
                                             .remedy = "Drag it onto a route, put it in its best place, or re-plan."};
}

std::vector<int> Draft::daysOf(int job) const {
    std::vector<int> days;
    for (const int own : scenario_->jobsOfRow(job)) {
        days.insert(days.end(), dutyOf(own) ? 1 : 0, scenario_->jobs[own].day);
    }
    return days;
}

bool Draft::isPlaced(int job) const {
    const Recurrence* recurrence = scenario_->recurrenceOf(scenario_->jobs[job]);
    return recurrence == nullptr
               ? dutyOf(job).has_value()
               : std::ranges::contains(recurrence->patterns, daysOf(job)) && recurrence->keepsPins(daysOf(job));
}

std::vector<Duty> Draft::duties() const {
    const auto keys = rounds_ | std::views::keys;
    return {keys.begin(), keys.end()};
}

std::vector<Duty> Draft::idleDuties(int day, int wave) const {
    const bool isDispatch = scenario_->settings.model == ModelKind::Dispatch;
    const Duration leaves = scenario_->settings.waves.departureOf(wave);
    std::set<std::pair<int, int>> busy;
    for (const auto& [duty, round] : rounds_) {
        const bool isOut = duty.wave < wave && Duration(round.events.back().end) > leaves + Duration(1e-6);
        if (duty.day == day && (duty.wave == wave || isOut)) {
            busy.emplace(duty.row, duty.unit);
        }
    }
    // Of several drivers, one with no later trip, and none that runs on into this day, is surest to fit.
    std::set<std::pair<int, int>> wanted;
    for (const auto& [duty, round] : rounds_) {
        const bool runsOn = duty.day < day && scenario_->dayStarts[duty.day] + Duration(round.events.back().end) >
                                                  scenario_->dayStarts[day];
        if (runsOn || (duty.day == day && duty.wave > wave)) {
            wanted.emplace(duty.row, duty.unit);
        }
    }
    std::vector<Duty> idle;
    for (int row = 0; row < std::ssize(scenario_->drivers); ++row) {
        const Driver& driver = scenario_->drivers[row];
        auto units =
            std::views::iota(1, driver.worksOn[day] ? driver.count + 1 : 1) | std::views::filter([&](int unit) {
                const bool isBack =
                    !isDispatch || unit > std::ssize(driver.backAt) || driver.backAt[unit - 1] <= leaves;
                return isBack && driver.isPresent(unit) && !busy.contains({row, unit});
            });
        const auto spare = std::ranges::find_if(units, [&](int unit) { return !wanted.contains({row, unit}); });
        if (!units.empty()) {
            idle.push_back({day, wave, row, spare != units.end() ? *spare : units.front()});
        }
    }
    return idle;
}

std::span<const Call> Draft::callsOf(const Duty& duty) const {
    const auto found = rounds_.find(duty);
    return found == rounds_.end() ? std::span<const Call>() : found->second.calls;
}

Cost Draft::costOf(const Duty& duty) const {
    const auto found = rounds_.find(duty);
    return found == rounds_.end() ? Cost()
                                  : judgeRoute(*scenario_, duty, found->second.calls, found->second.events).cost;
}

bool Draft::hasOvernightRoute() const {
    return std::ranges::any_of(rounds_ | std::views::values,
                               [](const Round& round) { return round.events.back().end > minutesPerDay; });
}

void Draft::remove(std::span<const int> jobs, bool toCarrier) {
    std::set<Duty> shortened;
    for (const int job : jobs) {
        if (const std::optional<Duty> duty = dutyOf(job)) {
            std::erase_if(rounds_.at(*duty).calls, [&](Call call) { return call.job == job; });
            shortened.insert(*duty);
        }
        leave(job, toCarrier ? Outcome::Outsourced : outcomeWithoutCarrier(scenario_->jobs[job]),
              toCarrier ? "It was given to the carrier by hand." : "It was taken off its route.");
    }
    for (const Duty& duty : shortened) {
        assign(duty, rounds_.at(duty).calls);
    }
}

void Draft::assign(const Duty& duty, std::vector<Call> calls) {
    if (calls.empty()) {
        rounds_.erase(duty);
        return;
    }
    for (const Call call : calls) {
        jobs_[call.job].duty = duty;
    }
    std::vector<Event> events = timeRoute(*scenario_, duty, calls).events;
    rounds_[duty] = {std::move(calls), std::move(events)};
}

bool Draft::keepsRules() const {
    return auditPlan(*scenario_, plan()).violations.empty();
}

void Draft::mend(const Deadline& deadline) {
    while (true) {
        const Audit audit = auditPlan(*scenario_, plan());
        const std::vector<Duty> byRoute = duties();
        std::set<int> mended;
        std::vector<int> culprits;
        for (const Violation& violation : audit.violations) {
            if (violation.route < 0 || !mended.insert(violation.route).second) {
                continue;
            }
            const std::span<const Call> calls = callsOf(byRoute[violation.route]);
            if (violation.rule == "fleet" || violation.rule == "days" || deadline.isPast()) {
                std::ranges::transform(calls, std::back_inserter(culprits), &Call::job);
            } else {
                const std::vector<EventFigures>& events = audit.routes[violation.route].events;
                culprits.push_back(events[std::max(violation.event, 0)].job.value_or(calls.back().job));
            }
        }
        if (culprits.empty()) {
            return;
        }
        remove(culprits);
    }
}

Plan Draft::plan() const {
    Plan plan{.model = std::string(wordFor(scenario_->settings.model)), .status = Status::Feasible};
    std::vector<WeekTimer::Entry> entries;
    plan.routes.reserve(rounds_.size());
    for (const auto& [duty, round] : rounds_) {
        Route& route = plan.routes.emplace_back(scenario_->drivers[duty.row].id, duty.unit, scenario_->days[duty.day],
                                                round.events);
        for (Event& event : route.events) {
            event.costToAdd.reset();
        }
        entries.push_back({duty, round.calls, &route.events});
    }
    if (weekTimer_) {
        weekTimer_->retime(entries);
    }
    awaitDrivers(*scenario_, plan);
    for (int row = 0; row < std::ssize(scenario_->listedJobs()); ++row) {
        if (const Whereabouts& job = jobs_[row]; !job.duty && daysOf(row).empty()) {
            plan.unserved.push_back(job.leftover);
            plan.status = job.leftover.outcome == Outcome::Unserved ? Status::Partial : plan.status;
        }
    }
    const Audit audit = auditPlan(*scenario_, plan);
    plan.objective = audit.costs.objective().value;
    nameCustomers(*scenario_, audit, plan);
    return plan;
}

Plan carriedOver(const Scenario& scenario, const Plan& plan) {
    Plan carried = Draft(scenario, plan, Draft::Times::Redo).plan();
    if (carried.unserved.empty()) {
        return carried;
    }
    // Only this cause holds without a solve. To drag such a job onto a route would not help.
    Plan explained = carried;
    explainLeftovers(scenario, auditPlan(scenario, carried), explained);
    for (auto [leftover, explanation] : std::views::zip(carried.unserved, explained.unserved)) {
        if (explanation.cause == Cause::ImpossibleAlone) {
            leftover = std::move(explanation);
        }
    }
    return carried;
}

} // namespace routewright::planning
