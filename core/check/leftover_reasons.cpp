#include "check/leftover_reasons.h"

#include "check/crowding.h"
#include "check/obstacles.h"
#include "check/wave_reasons.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace routewright {
namespace {

struct Explanation {
    Cause cause;
    std::string reason;
    std::string remedy;
};

class Explainer {
public:
    Explainer(const Scenario& scenario, const Audit& audit, const Plan& plan)
        : scenario_(&scenario), plan_(&plan), electric_(scenario), crowding_(scenario, plan, audit) {
        for (const Job& job : scenario.jobs) {
            if (job.pin) {
                ++pinsByDayAndRow_[{job.day, job.pin->driver}];
                hasLocks_ = hasLocks_ || job.pin->closesRoute || job.pin->position > 0;
            }
        }
    }

    /// The leftover has what the model found out about it.
    [[nodiscard]] Explanation explain(const Job& job, const Leftover& leftover) {
        // Tens of thousands of leftovers, each tried with hundreds of drivers, would take longer than the solve.
        constexpr size_t mostEffort = 20'000'000;
        constexpr size_t effortOfADriver = 200;
        effort_ += (effortOfADriver * scenario_->drivers.size()) + crowding_.effortOn(job.day);
        if (effort_ > mostEffort) {
            return {Cause::Unknown, "So many jobs are on no route that this one was not looked into.",
                    "Mend what keeps the others out, and solve again."};
        }
        return job.pin ? pinned(job, *job.pin, leftover) : unpinned(job, leftover);
    }

    /// By the day that is most in the way of the pattern that comes nearest.
    [[nodiscard]] Explanation explain(const Recurrence& recurrence, const Leftover& leftover) {
        constexpr std::array fromWorst{Cause::ImpossibleAlone, Cause::CrowdedOut, Cause::Consistency, Cause::Cost,
                                       Cause::Unknown};
        std::map<int, Explanation> byDay;
        for (const int job : recurrence.jobs) {
            byDay.emplace(scenario_->jobs[job].day, explain(scenario_->jobs[job], leftover));
        }
        const auto easeOf = [&](int day) { return std::ranges::find(fromWorst, byDay.at(day).cause); };
        const auto hardestOf = [&](const std::vector<int>& days) { return std::ranges::min(days, {}, easeOf); };
        const std::vector<int> nearest = std::ranges::max(
            recurrence.patterns | std::views::filter(std::bind_front(&Recurrence::keepsPins, &recurrence)), {},
            [&](const std::vector<int>& days) { return easeOf(hardestOf(days)); });
        Explanation explanation = byDay.at(hardestOf(nearest));
        const auto isAlike = [&](const Explanation& other) { return other.reason == explanation.reason; };
        if (!std::ranges::all_of(byDay | std::views::values, isAlike)) {
            explanation.reason =
                fmt::format("None of its patterns was found to fit. For {}, on {}: {}",
                            patternText(*scenario_, nearest), scenario_->days[hardestOf(nearest)], explanation.reason);
        }
        return explanation;
    }

private:
    /// Who could do a job as their only one.
    struct Candidates {
        std::vector<bool> able; ///< By row.
        std::optional<Obstacle> nearest;
        int row = 0; ///< An idle one who is able, or else one who is able, or else the nearest.
        bool isAnyAble = false;
        bool isIdle = false;
    };

    [[nodiscard]] Candidates candidatesFor(const Job& job) const {
        Candidates found{.able = std::vector<bool>(scenario_->drivers.size())};
        for (int row = 0; row < std::ssize(scenario_->drivers); ++row) {
            if (scenario_->drivers[row].presentCount() == 0) {
                continue;
            }
            std::optional<Obstacle> obstacle = obstacleAlone(*scenario_, job, row, electric_);
            const bool isIdle = crowding_.hasIdleDriver(row, job.day);
            found.able[row] = !obstacle;
            if (obstacle ? !found.isAnyAble && (!found.nearest || obstacle->isNearerMissThan(*found.nearest))
                         : !found.isAnyAble || (isIdle && !found.isIdle)) {
                found.row = row;
                found.isIdle = isIdle;
                found.isAnyAble = !obstacle;
                found.nearest = std::move(obstacle);
            }
        }
        return found;
    }

    [[nodiscard]] bool hasWeekLimits() const { return hasWeekLimits_; }

    [[nodiscard]] std::string driverLike(int row) const {
        return "a driver like " + inQuotes(scenario_->drivers[row].id);
    }

    /// With what else it may take, once the job could be done alone.
    [[nodiscard]] std::string completed(const std::string& remedy, std::vector<std::string> steps = {}) const {
        steps.insert(steps.end(), hasWeekLimits() ? 1 : 0, "loosen the limits on consistency");
        return steps.empty() ? remedy : fmt::format("{} If that is not enough, {}.", remedy, joined(steps, ", and "));
    }

    [[nodiscard]] std::string completed(const std::string& remedy, const Candidates& candidates) const {
        return completed(remedy, std::vector(candidates.isIdle ? 0 : 1, "add " + driverLike(candidates.row)));
    }

    [[nodiscard]] Explanation pinned(const Job& job, const Pin& pin, const Leftover& leftover) const {
        const std::string start = "It is pinned to " + pinLabel(*scenario_, pin);
        if (pin.driver == Pin::carrier) {
            return {Cause::Unknown, start + ".", "To let your own fleet have it, clear its pin."};
        }
        const Driver& driver = scenario_->drivers[pin.driver];
        const Candidates others = candidatesFor(job);
        if (pin.unit > 0 ? !driver.isPresent(pin.unit) : driver.presentCount() == 0) {
            return {Cause::ImpossibleAlone, start + ", who is not at work.",
                    completed("Clear its pin." + (others.nearest ? " " + others.nearest->remedy : ""), others)};
        }
        const std::string orUnpin = others.isAnyAble && others.isIdle && !hasWeekLimits() ? " Or clear its pin." : "";
        const bool hasRivals = pinsByDayAndRow_.at({job.day, pin.driver}) > 1;
        const std::string rivals = fmt::format("the other pins to {} that day", inQuotes(driver.id));
        if (const std::optional<Obstacle> obstacle = obstacleAlone(*scenario_, job, pin.driver, electric_)) {
            return {Cause::ImpossibleAlone, start + ". With that driver alone, " + obstacle->reason,
                    completed(obstacle->remedy, std::vector(hasRivals ? 1 : 0, "clear " + rivals)) + orUnpin};
        }
        if (leftover.cause == Cause::ImpossibleAlone || leftover.cause == Cause::Consistency || !hasRivals) {
            Explanation explanation = despiteAFreeDriver(job, leftover);
            explanation.reason = fmt::format("{}. {}", start, explanation.reason);
            return explanation;
        }
        return {Cause::CrowdedOut, start + ", and no way was found to fit it in with that driver's other pinned jobs.",
                completed("Clear " + rivals + ".") + orUnpin};
    }

    [[nodiscard]] Explanation unpinned(const Job& job, const Leftover& leftover) const {
        const Candidates candidates = candidatesFor(job);
        Explanation explanation = mainReason(job, leftover, candidates);
        if (const auto shortfall = electric_.shortfall(job);
            shortfall && !explanation.reason.contains("electric range")) {
            explanation.reason += " It " + describe(*shortfall, scenario_->settings.distanceUnit);
        }
        return explanation;
    }

    [[nodiscard]] Explanation mainReason(const Job& job, const Leftover& leftover, const Candidates& candidates) const {
        if (candidates.nearest) {
            const std::string insist = leftover.outcome == Outcome::Unserved ? "" : " " + insistOn(job);
            return {Cause::ImpossibleAlone, "Impossible even alone: " + candidates.nearest->reason,
                    completed(candidates.nearest->remedy + insist, candidates)};
        }
        if (leftover.cause == Cause::ImpossibleAlone || leftover.cause == Cause::Consistency) {
            return despiteAFreeDriver(job, leftover);
        }
        const bool isIdle = candidates.isIdle && leftover.cause != Cause::CrowdedOut;
        if (leftover.outcome == Outcome::Unserved) {
            return isIdle ? despiteAFreeDriver(job, leftover) : crowdedOut(job, candidates);
        }
        const bool isOutsourced = leftover.outcome == Outcome::Outsourced;
        const std::string price = isOutsourced ? "the carrier's " + numberText(job.carrierCost.value_or(Cost()).value)
                                               : "its revenue of " + numberText(job.revenue.value);
        return {Cause::Cost,
                leftover.costToAdd ? fmt::format("The cheapest way to add it to a route costs {}, against {}.",
                                                 numberText(*leftover.costToAdd), price)
                                   : fmt::format("The search found no{} way to deliver it for less than {}.",
                                                 isIdle ? "" : " room, or", price),
                completed(insistOn(job), candidates)};
    }

    [[nodiscard]] static std::string insistOn(const Job& job) {
        if (!job.carrierCost) {
            return "To serve it whatever it costs, set required to yes.";
        }
        return fmt::format("To keep it in your own fleet, clear its carrier_cost{}.",
                           job.required ? "" : " and set required to yes");
    }

    [[nodiscard]] Explanation crowdedOut(const Job& job, const Candidates& candidates) const {
        const char* other = job.recurrence ? ", or allow it other days" : ", or give the job a carrier_cost";
        const std::string remedy =
            fmt::format("Add {}{}.", driverLike(candidates.row), hasLocks_ ? ", or unlock a route" : other);
        return {Cause::CrowdedOut, crowding_.reasonFor(job, candidates.able), completed(remedy)};
    }

    /// Neither the job's own limits nor other jobs are seen to be in the way.
    [[nodiscard]] Explanation despiteAFreeDriver(const Job& job, const Leftover& leftover) const {
        if (leftover.cause == Cause::Consistency) {
            const bool isOptional = leftover.outcome != Outcome::Unserved;
            return {leftover.cause, leftover.reason, leftover.remedy + (isOptional ? " " + insistOn(job) : "")};
        }
        if (hasWeekLimits()) {
            return {Cause::Consistency,
                    "A driver could do it, but no plan was found that also keeps the week's limits.",
                    plan_->bound ? "Loosen the limits on consistency."
                                 : "Loosen the limits on consistency, or solve for longer."};
        }
        // With a bound, no plan serves more, so the time was not at fault.
        if (leftover.cause == Cause::ImpossibleAlone ||
            (plan_->bound && (scenario_->settings.allowsLayovers() || scenario_->hasBatteries()))) {
            return noTimetable(job);
        }
        if (rules::plugs.isIn(*scenario_)) {
            return {Cause::Unknown, "The search ended before this job was placed, or its route found all plugs taken.",
                    "Solve for longer, or add plugs."};
        }
        return {Cause::Unknown, "The search ended before this job was placed.", "Solve for longer."};
    }

    [[nodiscard]] std::string choicesText() const {
        std::vector<std::string_view> choices;
        for (const auto& [applies, choice] : {std::pair{scenario_->hasBatteries(), "recharges"},
                                              {scenario_->hasDriver(&Driver::takesBreaks), "breaks"},
                                              {scenario_->settings.allowsLayovers(), "layovers"}}) {
            choices.insert(choices.end(), applies ? 1 : 0, choice);
        }
        return choices.empty() ? "times" : joined(choices, " and ");
    }

    [[nodiscard]] Explanation noTimetable(const Job& job) const {
        const Settings& settings = scenario_->settings;
        std::vector<std::string> remedies;
        for (const Feature* limit : crowding_.limits()) {
            remedies.push_back(fmt::format("a higher {}", limit->title));
        }
        for (const auto& [applies, remedy] :
             {std::pair{job.delivery.window.latest.isLimited() || job.delivery.window.earliest > Duration() ||
                            !job.delivery.windows.empty(),
                        "a wider window"},
              {settings.waiting == Waiting::Forbidden, "allowing waiting"},
              {settings.departure == Departure::ShiftStart, "a free departure"},
              {settings.maxLeg.isLimited(), "a longer max_leg"},
              {rules::breaks.isIn(*scenario_) || rules::breakAfter.isIn(*scenario_), "another time for the break"},
              {rules::legalHours.isIn(*scenario_) && !settings.allowsLayovers(), "allowing layovers"},
              {scenario_->hasDriver([](const Driver& driver) { return driver.hoursUsed > Duration(); }),
               "a driver with fewer hours_used"},
              {scenario_->hasBatteries(), "a recharger on its way"}}) {
            if (applies) {
                remedies.emplace_back(remedy);
            }
        }
        remedies.emplace_back(settings.allowsLayovers() || !settings.maxWork.isLimited() ? "longer hours"
                                                                                         : "longer hours and max_work");
        return {Cause::ImpossibleAlone,
                fmt::format("Impossible as a route's only job: no choice of {} keeps all the limits.", choicesText()),
                fmt::format("Try {}.", joined(remedies, ", or "))};
    }

    const Scenario* scenario_;
    const Plan* plan_;
    ElectricFleet electric_;
    Crowding crowding_;
    std::map<std::pair<int, int>, int> pinsByDayAndRow_;
    bool hasWeekLimits_ = rules::consistency.isIn(*scenario_) || rules::usualTimes.isIn(*scenario_);
    bool hasLocks_ = false;
    size_t effort_ = 0;
};

} // namespace

void explainLeftovers(const Scenario& scenario, const Audit& audit, Plan& plan) {
    if (plan.unserved.empty()) {
        return;
    }
    Explainer explainer(scenario, audit, plan);
    // The required jobs come first, in case there are too many to look into.
    for (const bool isRequired : {true, false}) {
        for (auto [leftover, index] : std::views::zip(plan.unserved, audit.leftoverJobs)) {
            if ((leftover.outcome == Outcome::Unserved) != isRequired) {
                continue;
            }
            if (scenario.settings.model == ModelKind::Dispatch) {
                explainMissedOrder(scenario, scenario.jobs[index], leftover);
                continue;
            }
            const Job& job = scenario.jobs[index];
            Explanation explanation = job.recurrence
                                          ? explainer.explain(scenario.recurrences[*job.recurrence], leftover)
                                          : explainer.explain(job, leftover);
            leftover.cause = explanation.cause;
            leftover.reason = std::move(explanation.reason);
            leftover.remedy = std::move(explanation.remedy);
        }
    }
}

} // namespace routewright
