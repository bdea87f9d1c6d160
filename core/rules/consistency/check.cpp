#include "check/route_under_check.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

namespace routewright::checking {
namespace {

void checkConsistency(const Scenario& scenario, const Plan& plan, Audit& audit) {
    measureConsistency(scenario, plan, audit);
    const ConsistencyLimits& limits = scenario.settings.consistency;
    for (const CustomerWeek& week : audit.consistency.customers) {
        const Delivery& call = week.calls.front();
        const auto violate = [&](const char* rule, const std::string& message) {
            audit.violations.push_back({rule,
                                        fmt::format("Customer {} {}", inQuotes(scenario.jobs[call.job].id), message),
                                        call.route, call.event});
        };
        if (week.spread() > limits.spread + timeTolerance) {
            violate("arrival_spread", fmt::format("is served from {} to {}, which is {} more than the spread allowed.",
                                                  clockText(week.earliest), clockText(week.latest),
                                                  durationText(week.spread() - limits.spread)));
        }
        if (week.drivers > limits.drivers) {
            violate("drivers_per_customer",
                    fmt::format("sees {} drivers, and the limit is {}.", week.drivers, limits.drivers));
        }
    }
    for (const DriverWeek& week : audit.consistency.drivers) {
        if (week.distinctLegs > (limits.novelty * week.legs) + 1e-9) {
            audit.violations.push_back(
                {"route_novelty",
                 fmt::format("Driver {} has {} distinct legs in {}, which is more than the share of {}.",
                             inQuotes(driverLabel(scenario.drivers[week.row], week.unit)), week.distinctLegs, week.legs,
                             numberText(limits.novelty, 4)),
                 week.routes.front()});
        }
    }
}

} // namespace

constinit const Checks consistencyChecks{.plan = checkConsistency};

} // namespace routewright::checking
