#include "planning/reassignments.h"

#include "check/audit.h"
#include "domain/scenario_index.h"
#include "domain/wording.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright::planning {
namespace {

/// What was wrong with the routes of a draft, in the checker's words.
class Breaches {
public:
    explicit Breaches(const Draft& draft) : draft_(&draft) {
        const Audit audit = auditPlan(draft.scenario(), draft.plan());
        const std::vector<Duty> duties = draft.duties();
        for (const Violation& violation : audit.violations) {
            if (violation.route < 0) {
                continue;
            }
            byDuty_.try_emplace(duties[violation.route], violation.message);
            if (const auto job =
                    violation.event < 0 ? std::nullopt : audit.routes[violation.route].events[violation.event].job) {
                byJob_.try_emplace(*job, violation.message);
            }
        }
    }

    [[nodiscard]] std::string reasonFor(int job) const {
        const std::optional<Duty> duty = draft_->dutyOf(job);
        if (!duty) {
            return "Its driver is no longer in the table.";
        }
        if (const auto own = byJob_.find(job); own != byJob_.end()) {
            return "It broke a rule, and no other place on the route was found. " + own->second;
        }
        if (const auto shared = byDuty_.find(*duty); shared != byDuty_.end()) {
            return "Its route broke a rule, and had to give up a stop. " + shared->second;
        }
        return "Its route broke a rule once the other routes were mended.";
    }

private:
    const Draft* draft_;
    std::map<int, std::string> byJob_;
    std::map<Duty, std::string> byDuty_;
};

/// Third-party riders are hired by the trip, so their numbers tell nobody apart.
std::string labelOf(const Scenario& scenario, const std::optional<Duty>& duty) {
    if (!duty) {
        return {};
    }
    const Driver& driver = scenario.drivers[duty->row];
    return driver.isThirdParty ? driver.id : driverLabel(driver, duty->unit);
}

bool isSameDriver(const Scenario& scenario, const std::optional<Duty>& a, const std::optional<Duty>& b) {
    return a && b && a->row == b->row && (a->unit == b->unit || scenario.drivers[a->row].isThirdParty);
}

/// A visit that has left its day is named by the days that its customer has now.
std::string whereNow(const Draft& draft, int job) {
    const Scenario& scenario = draft.scenario();
    const std::vector<int> days = draft.daysOf(job);
    if (draft.dutyOf(job) || days.empty()) {
        return labelOf(scenario, draft.dutyOf(job));
    }
    return fmt::format("{} on {}", labelOf(scenario, draft.dutyOf(scenario.jobOn(job, days.front()).value_or(job))),
                       patternText(scenario, days));
}

/// For a driver whom the scenario no longer has.
std::string labelOf(const Route& route) {
    return route.unit > 1 ? fmt::format("{} #{}", route.driver, route.unit) : route.driver;
}

} // namespace

std::vector<Reassignment> reassignmentsOf(const Plan& from, const Draft& start, std::span<const int> forced,
                                          const Plan& plan) {
    const Scenario& scenario = start.scenario();
    const ScenarioIndex ids(scenario);
    const Draft result(scenario, plan, Draft::Times::Keep);
    const Breaches breaches(start);
    std::vector<Reassignment> reassignments;
    for (const Route& route : from.routes) {
        for (const Event& event : route.events) {
            const std::optional<int> job = ids.job(event.at, route.day);
            if (event.kind != EventKind::Deliver || !job ||
                isSameDriver(scenario, start.dutyOf(*job), result.dutyOf(*job))) {
                continue;
            }
            const std::optional<Duty> before = start.dutyOf(*job);
            const bool isForced = !before || std::ranges::binary_search(forced, *job);
            reassignments.push_back(
                {.id = event.at,
                 .day = route.day,
                 .from = before ? labelOf(scenario, before) : labelOf(route),
                 .to = whereNow(result, *job),
                 .reason = isForced ? breaches.reasonFor(*job) : "It is one of the moves that were allowed."});
        }
    }
    return reassignments;
}

} // namespace routewright::planning
