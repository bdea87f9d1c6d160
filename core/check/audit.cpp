#include "check/audit.h"

#include "check/route_under_check.h"
#include "domain/scenario_index.h"
#include "domain/wording.h"
#include "roads/paths.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>
#include <utility>

namespace routewright {
namespace {

using checking::RouteUnderCheck;

std::optional<int> ownPlaceOf(const Event& event, const Driver& driver) {
    if (event.at == driver.id && event.kind == EventKind::End && !driver.endDepot &&
        (driver.endPlace || driver.isOccasional())) {
        return driver.endPlace.value_or(driver.startPlace);
    }
    const bool isAtHome = event.at == driver.id && event.kind == EventKind::Start && driver.isOccasional();
    return isAtHome ? std::optional(driver.startPlace) : std::nullopt;
}

std::optional<EventFigures> resolveEvent(const RouteUnderCheck& check, int index, const Driver& driver,
                                         const ScenarioIndex& ids) {
    const Scenario& scenario = check.scenario();
    const Event& event = check.route().events[index];

    if (!std::isfinite(event.start) || !std::isfinite(event.end) || !std::isfinite(event.energy.value_or(0))) {
        check.violate("shape", index, "its figures are not numbers.");
    } else if (const std::optional<int> home = ownPlaceOf(event, driver)) {
        return EventFigures{.place = *home, .isAtHome = true};
    } else if (event.kind == EventKind::Start || event.kind == EventKind::End || event.kind == EventKind::Load ||
               event.kind == EventKind::Reload) {
        if (const std::optional<int> depot = ids.depot(event.at)) {
            return EventFigures{.place = scenario.depots[*depot].place, .depot = depot};
        }
        check.violate("unknown_id", index, "there is no such depot.");
    } else if (event.kind == EventKind::Layover && !scenario.settings.allowsLayovers()) {
        check.violate("shape", index, "layovers are forbidden.");
    } else if (event.isOnTheRoad()) {
        return EventFigures{.place = scenario.depots.front().place};
    } else if (event.kind == EventKind::Recharge || isPause(event.kind)) {
        if (const std::optional<int> recharger = ids.recharger(event.at)) {
            return EventFigures{.place = scenario.rechargers[*recharger].place, .recharger = recharger};
        }
        check.violate("unknown_id", index, "there is no such recharger.");
    } else if (const std::optional<int> job = ids.job(event.at, check.route().day)) {
        const std::optional<Visit> visit =
            event.kind == EventKind::Pickup ? scenario.jobs[*job].pickup : scenario.jobs[*job].delivery;
        if (visit) {
            return EventFigures{.place = visit->place, .job = job};
        }
        check.violate("pickup", index, "the job has no pickup position.");
    } else {
        check.violate("unknown_id", index, "there is no such job on that day.");
    }
    return std::nullopt;
}

/// False if the route names something unknown, in which case no other rule can be applied.
bool resolveRoute(const RouteUnderCheck& check, const ScenarioIndex& ids) {
    const std::optional<int> driver = ids.driver(check.route().driver);
    const std::optional<int> day = ids.day(check.route().day);
    if (!driver || !day) {
        check.violate("unknown_id", -1, driver ? "there is no such day." : "there is no such driver.");
        return false;
    }
    if (check.eventCount() == 0) {
        check.violate("shape", -1, "the route has no events.");
        return false;
    }
    std::vector<EventFigures> events;
    for (int event = 0; event < check.eventCount(); ++event) {
        if (const std::optional<EventFigures> figures =
                resolveEvent(check, event, check.scenario().drivers[*driver], ids)) {
            events.push_back(*figures);
        }
    }
    if (std::ssize(events) != check.eventCount()) {
        return false;
    }
    check.figures() = {.driver = *driver, .day = *day, .events = std::move(events)};
    return true;
}

using Duties = std::set<std::tuple<int, int, int>>;

void checkDuty(const RouteUnderCheck& check, Duties& duties) {
    const Driver& driver = check.driver();
    const int unit = check.route().unit;
    if (!driver.isThirdParty && (unit < 1 || unit > driver.count)) {
        check.violate("fleet", -1, fmt::format("the row has {}.", counted(driver.count, "driver")));
    } else if (!driver.isThirdParty && !driver.isPresent(unit)) {
        check.violate("fleet", -1, "the driver is absent.");
    }
    if (check.scenario().settings.model != ModelKind::Dispatch &&
        !duties.emplace(check.figures().driver, unit, check.figures().day).second) {
        check.violate("fleet", -1, "the driver has another route that day.");
    }
    if (!driver.worksOn[check.figures().day]) {
        check.violate("days", -1, "the driver does not work that day.");
    }
}

std::string jobLabel(std::string_view id, std::string_view day) {
    return fmt::format("Job {}{}", inQuotes(id), day.empty() ? "" : " on day " + inQuotes(day));
}

std::vector<int> deliveriesByRow(const Scenario& scenario, const Plan& plan, const ScenarioIndex& ids,
                                 const Audit& audit) {
    std::vector<int> mentions(scenario.jobs.size());
    for (const auto [route, figures] : std::views::zip(plan.routes, audit.routes)) {
        for (size_t index = 0; index < route.events.size(); ++index) {
            if (const Event& event = route.events[index]; event.kind == EventKind::Deliver) {
                // A route that names something unknown has no figures.
                if (const auto job =
                        figures.events.empty() ? ids.job(event.at, route.day) : figures.events[index].job) {
                    ++mentions[*job];
                }
            }
        }
    }
    // The visits of a recurrence count as one mention. Whether they make a pattern is a rule of its own.
    for (const Recurrence& recurrence : scenario.recurrences) {
        int most = 0;
        for (const int job : recurrence.jobs) {
            most = std::max(most, std::exchange(mentions[job], 0));
        }
        mentions[recurrence.jobs.front()] = most;
    }
    return mentions;
}

/// Every job appears exactly once, and only a partial plan leaves a required one over.
void checkCoverage(const Scenario& scenario, const Plan& plan, const ScenarioIndex& ids, Audit& audit) {
    const auto violate = [&](const char* rule, std::string message) {
        audit.violations.push_back({.rule = rule, .message = std::move(message)});
    };
    std::vector<int> mentions = deliveriesByRow(scenario, plan, ids, audit);
    for (const Leftover& leftover : plan.unserved) {
        const std::optional<int> index =
            ids.job(leftover.id, leftover.day).transform([&](int job) { return scenario.rowOf(job); });
        audit.leftoverJobs.push_back(index.value_or(-1));
        if (!index) {
            violate("unknown_id", jobLabel(leftover.id, leftover.day) + " is listed as unserved, but does not exist.");
            continue;
        }
        ++mentions[*index];
        const Job& job = scenario.jobs[*index];
        if (leftover.outcome == Outcome::Outsourced && job.carrierCost) {
            audit.costs += {.carriers = *job.carrierCost, .revenue = job.revenue};
        } else if (leftover.outcome == Outcome::Outsourced) {
            violate("carrier", jobLabel(leftover.id, leftover.day) + " is outsourced, but has no carrier cost.");
        } else if (job.required && plan.status != Status::Partial) {
            violate("required",
                    jobLabel(leftover.id, leftover.day) + " is left over, and the plan is not marked partial.");
        }
    }
    for (size_t index = 0; index < scenario.listedJobs().size(); ++index) {
        if (const Job& job = scenario.jobs[index]; mentions[index] != 1) {
            violate("coverage", fmt::format("{} {}.", jobLabel(job.id, scenario.fixedDayOf(job)),
                                            mentions[index] == 0 ? "is neither delivered nor listed as unserved"
                                                                 : "appears more than once"));
        }
    }
}

void checkClaims(const Plan& plan, Audit& audit) {
    Cost leeway;
    for (const RouteFigures& route : audit.routes) {
        for (const EventFigures& event : route.events) {
            leeway += event.offer.value_or(Offer()).leeway;
        }
    }
    const double least = audit.costs.objective().value;
    const double objective = least + (plan.objective > least ? std::min(plan.objective - least, leeway.value) : 0);
    // Allows a plan that states its cost to the cent.
    const double tolerance = 0.011 + (1e-6 * audit.costs.spent().value);
    if (!(std::abs(plan.objective - objective) <= tolerance)) {
        audit.violations.push_back({.rule = "objective",
                                    .message = fmt::format("The plan states an objective of {}, but comes to {}.",
                                                           numberText(plan.objective), numberText(objective))});
    }
    if (plan.bound && *plan.bound > objective + tolerance) {
        audit.violations.push_back({.rule = "bound", .message = "The plan's lower bound is above its own objective."});
    }
    const bool isProven = plan.bound && *plan.bound >= objective - tolerance;
    if (plan.status == Status::Optimal && !isProven) {
        audit.violations.push_back(
            {.rule = "bound", .message = "The plan is called optimal without a bound that shows it."});
    }
}

} // namespace

Costs& Costs::operator+=(const Costs& other) {
    for (const auto part : {&Costs::fixed, &Costs::distance, &Costs::hours, &Costs::stops, &Costs::energy, &Costs::duty,
                            &Costs::overtime, &Costs::balance, &Costs::lateness, &Costs::discounts, &Costs::carriers,
                            &Costs::revenue, &Costs::deliveryTimes, &Costs::thirdParty, &Costs::changes}) {
        this->*part += other.*part;
    }
    return *this;
}

std::optional<double> gapOf(const Plan& plan, const Audit& audit) {
    if (!plan.bound || (*plan.bound < plan.objective && audit.costs.spent() == Cost())) {
        return std::nullopt;
    }
    return *plan.bound < plan.objective ? (plan.objective - *plan.bound) / audit.costs.spent().value : 0;
}

Audit auditPlan(const Scenario& scenario, const Plan& plan) {
    const ScenarioIndex ids(scenario);
    Audit audit{.routes = std::vector<RouteFigures>(plan.routes.size())};

    Duties duties;
    for (int index = 0; index < std::ssize(plan.routes); ++index) {
        const RouteUnderCheck route(scenario, plan, index, audit);
        if (resolveRoute(route, ids)) {
            checkDuty(route, duties);
            const auto firstOwn = std::ssize(audit.violations);
            checkShape(route);
            checkTravel(route);
            checkFeatures(&checking::Checks::route, route);
            // A fault at one event says more about what to mend than one of the whole route.
            std::stable_partition(audit.violations.begin() + firstOwn, audit.violations.end(),
                                  [](const Violation& violation) { return violation.event >= 0; });
            audit.costs += route.figures().costs;
        }
    }
    checking::checkRoster(scenario, plan, audit);
    checkFeatures(&checking::Checks::plan, scenario, plan, audit);
    checkCoverage(scenario, plan, ids, audit);
    checkClaims(plan, audit);
    return audit;
}

Verdict check(const Scenario& scenario, const Plan& plan) {
    Audit audit = auditPlan(scenario, plan);
    return {.objective = audit.costs.objective().value, .violations = std::move(audit.violations)};
}

Position positionOf(const Scenario& scenario, const EventFigures& event) {
    if (event.along == 0) {
        return scenario.places[event.place].position;
    }
    return roads::pointAlong(scenario, roads::pathBetween(scenario, event.profile, event.place, event.nextPlace),
                             event.along)
        .position;
}

std::string nameAt(const Scenario& scenario, const EventFigures& event) {
    if (event.recharger) {
        return scenario.rechargers[*event.recharger].name;
    }
    if (event.job) {
        return scenario.jobs[*event.job].name;
    }
    return event.depot ? scenario.depots[*event.depot].name : "";
}

std::string pinLabel(const Scenario& scenario, const Pin& pin) {
    if (pin.driver == Pin::carrier) {
        return "the carrier";
    }
    const Driver& driver = scenario.drivers[pin.driver];
    return inQuotes(pin.unit > 0 ? driverLabel(driver, pin.unit) : driver.id);
}

bool isWellFormed(const Audit& audit) {
    return std::ranges::none_of(audit.violations, [](const Violation& violation) {
        return violation.rule == "unknown_id" || violation.rule == "coverage" || violation.rule == "shape" ||
               violation.rule == "objective" || violation.rule == "bound";
    });
}

std::string driverLabel(const Driver& driver, int unit) {
    return driver.count > 1 ? fmt::format("{} #{}", driver.id, unit) : driver.id;
}

} // namespace routewright
