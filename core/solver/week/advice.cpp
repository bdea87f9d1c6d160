#include "solver/week/advice.h"

#include "check/audit.h"
#include "domain/scenario_index.h"
#include "domain/wording.h"
#include "solver/week/week_plan.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace routewright::week {
namespace {

using search::Assignment;

enum Limit : std::uint8_t { Spread, Drivers, Novelty };

constexpr std::array allLimits{Spread, Drivers, Novelty};
constexpr std::array keys{"max_arrival_spread", "max_drivers_per_customer", "max_route_novelty"};
/// In how many steps a unit of each is advised.
constexpr std::array stepsPerUnit{1.0, 1.0, 100.0};
/// A trial that succeeds mostly does so at once, and one that fails takes all of its time.
constexpr int mostFailures = 6;

double valueOf(const ConsistencyLimits& limits, Limit limit) {
    return std::array{limits.spread.value, static_cast<double>(limits.drivers), limits.novelty}[limit];
}

ConsistencyLimits with(ConsistencyLimits limits, Limit limit, double value) {
    if (limit == Spread) {
        limits.spread = Duration(value);
    } else if (limit == Drivers) {
        limits.drivers = static_cast<int>(value);
    } else {
        limits.novelty = value;
    }
    return limits;
}

Consistency measure(const Week& week, const Witness& witness) {
    const Plan plan = planOf(Week(week.evaluator(), witness.limits), witness.assignment);
    return auditPlan(week.formulation().scenario(), plan).consistency;
}

class Loosener {
public:
    Loosener(const Week& week, search::Urgency mostMissing, const Phases& phases, double share)
        : week_(&week), mostMissing_(mostMissing), phases_(&phases) {
        std::ranges::copy_if(allLimits, std::back_inserter(limits_),
                             [&](Limit limit) { return valueOf(week.limits(), limit) != valueOf({}, limit); });
        share_ = share / (mostFailures * static_cast<double>(limits_.size()));
    }

    [[nodiscard]] std::vector<Witness> run(const Assignment& best) const {
        std::vector<Witness> witnesses;
        for (const Limit limit : limits_) {
            if (std::optional<Witness> witness = attempt(with(week_->limits(), limit, valueOf({}, limit)), best)) {
                tighten(*witness, limit);
                if (witness->limits == week_->limits()) {
                    return {*witness};
                }
                witnesses.push_back(std::move(*witness));
            }
        }
        if (auto witness = witnesses.empty() && limits_.size() > 1 ? attempt({}, best) : std::nullopt) {
            for (const Limit limit : limits_) {
                tighten(*witness, limit);
            }
            witnesses.push_back(std::move(*witness));
        }
        return witnesses;
    }

private:
    [[nodiscard]] std::optional<Witness> attempt(const ConsistencyLimits& limits, const Assignment& start) const {
        if (phases_->isOver()) {
            return std::nullopt;
        }
        Assignment found = phases_->fitIn(Week(week_->evaluator(), limits), start, mostMissing_, share_);
        return found.score.missing <= mostMissing_ ? std::optional(Witness{limits, std::move(found)}) : std::nullopt;
    }

    /// Bisects between the planner's value and what the witness needs.
    void tighten(Witness& witness, Limit limit) const {
        const double steps = stepsPerUnit[limit];
        const double asked = valueOf(week_->limits(), limit);
        const auto neededSteps = [&] {
            const Consistency figures = measure(*week_, witness);
            const double worst = std::array{figures.spread, figures.faces, figures.novelty}[limit].worst;
            const double least = std::min(valueOf(witness.limits, limit), std::ceil((worst * steps) - 1e-11) / steps);
            witness.limits = with(witness.limits, limit, std::max(asked, least));
            return std::round(valueOf(witness.limits, limit) * steps);
        };
        double fails = std::floor((asked * steps) + 1e-9);
        double works = neededSteps();
        for (int failures = 0; failures < mostFailures && works - fails > 1;) {
            const double middle = std::floor((works + fails) / 2);
            if (std::optional<Witness> closer =
                    attempt(with(witness.limits, limit, middle / steps), witness.assignment)) {
                witness = std::move(*closer);
                works = neededSteps();
            } else {
                fails = middle;
                ++failures;
            }
        }
        // Where several limits give way, this one may not have to.
        const bool isOneOfSeveral = with(witness.limits, limit, asked) != week_->limits();
        if (isOneOfSeveral && valueOf(witness.limits, limit) > asked) {
            witness = attempt(with(witness.limits, limit, asked), witness.assignment).value_or(witness);
        }
    }

    const Week* week_;
    search::Urgency mostMissing_;
    const Phases* phases_;
    std::vector<Limit> limits_;
    double share_;
};

std::vector<bool> jobsServedBy(const Week& week, const Assignment& assignment) {
    std::vector<bool> isServed(week.formulation().scenario().jobs.size());
    for (const Tour& tour : assignment.tours) {
        for (const int stop : tour.stops) {
            isServed[week.formulation().scenario().rowOf(week.formulation().jobIndexAt(stop))] = true;
        }
    }
    return isServed;
}

/// A witness in words.
class Testimony {
public:
    Testimony(const Week& week, const Witness& witness)
        : week_(&week),
          witness_(&witness),
          isServed_(jobsServedBy(week, witness.assignment)),
          figures_(measure(week, witness)) {
        std::ranges::copy_if(allLimits, std::back_inserter(raised_), [&](Limit limit) {
            return valueOf(witness.limits, limit) > valueOf(week.limits(), limit);
        });
    }

    [[nodiscard]] bool serves(int job) const { return isServed_[job]; }

    /// The limits that the job's customer or driver passes in the witness, or if there are none, those that others do.
    [[nodiscard]] std::string obstacles(int job) const {
        const Scenario& scenario = week_->formulation().scenario();
        const CustomerWeek& customer = figures_.customers[figures_.customerOfKey[scenario.jobs[job].customerKey()]];
        const auto call =
            std::ranges::find(customer.calls, job, [&](const Delivery& own) { return scenario.rowOf(own.job); });
        const DriverWeek& driver = figures_.drivers[figures_.driverOfRoute[call->route]];
        const std::array reached{customer.spread().value, static_cast<double>(customer.drivers), driver.novelty()};
        std::vector<std::string> own;
        std::vector<std::string> others;
        for (const Limit limit : raised_) {
            const double asked = valueOf(week_->limits(), limit);
            const std::string text = fmt::format("{} at {} for ", keys[limit], numberText(asked));
            if (reached[limit] > asked + 1e-5) {
                own.push_back(text + (limit == Novelty
                                          ? "its driver, of the row " + inQuotes(scenario.drivers[driver.row].id)
                                          : inQuotes(scenario.jobs[job].id)));
            }
            others.push_back(text + (limit == Novelty ? "the other drivers" : "the other customers"));
        }
        return joined(own.empty() ? others : own, " and ");
    }

    [[nodiscard]] std::string settings() const {
        const auto setting = [&](Limit limit) {
            return fmt::format("{} to {}", keys[limit], numberText(valueOf(witness_->limits, limit)));
        };
        return joined(raised_ | std::views::transform(setting), " and ");
    }

private:
    const Week* week_;
    const Witness* witness_;
    std::vector<bool> isServed_;
    Consistency figures_;
    std::vector<Limit> raised_;
};

} // namespace

std::vector<Witness> findLoosenings(const Week& week, const Assignment& best, search::Urgency mostMissing,
                                    const Phases& phases, double share) {
    return Loosener(week, mostMissing, phases, share).run(best);
}

void blameLimits(const Week& week, std::span<const Witness> witnesses, const Assignment& best,
                 const Assignment& daysAlone, Plan& plan) {
    const bool areLimitsAtFault = best.score.missing > daysAlone.score.missing;
    const ScenarioIndex ids(week.formulation().scenario());
    const std::vector<bool> fitsItsDay = jobsServedBy(week, daysAlone);
    std::vector<Testimony> testimonies;
    for (const Witness& witness : witnesses) {
        if (witness.assignment.score.missing < best.score.missing) {
            testimonies.emplace_back(week, witness);
        }
    }
    for (Leftover& leftover : plan.unserved) {
        const int job = ids.job(leftover.id, leftover.day).value_or(0);
        const bool isRequired = leftover.outcome == Outcome::Unserved;
        std::vector<std::string> obstacles;
        std::vector<std::string> settings;
        for (const Testimony& testimony : testimonies) {
            if (isRequired && testimony.serves(job)) {
                obstacles.push_back(testimony.obstacles(job));
                settings.push_back(testimony.settings());
            }
        }
        if (!settings.empty()) {
            leftover.cause = Cause::Consistency;
            leftover.reason = fmt::format("No plan was found that takes it and keeps {}.", joined(obstacles, " and "));
            leftover.remedy = fmt::format("Raise {}: then {}.", joined(settings, ", or "),
                                          daysAlone.score.missing == 0 ? "the limits leave no job over"
                                                                       : "the plan can serve more jobs");
        } else if (fitsItsDay[job] && (!isRequired || (testimonies.empty() && areLimitsAtFault))) {
            leftover.cause = Cause::Consistency;
            leftover.reason =
                fmt::format("Planned alone, its day would take it. Within the week's limits, no way was found{}.",
                            isRequired ? "" : " that pays");
            leftover.remedy = "Loosen the limits on consistency, or solve for longer.";
        }
    }
}

} // namespace routewright::week
