#include "check/route_under_check.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright::checking {
namespace {

void checkPatterns(const Scenario& scenario, const Plan& plan, Audit& audit) {
    std::vector<std::vector<Delivery>> calls(scenario.recurrences.size());
    for (int route = 0; !calls.empty() && route < std::ssize(plan.routes); ++route) {
        for (int event = 0; event < std::ssize(audit.routes[route].events); ++event) {
            const std::optional<int> job = audit.routes[route].events[event].job;
            const std::optional<int> index = job ? scenario.jobs[*job].recurrence : std::nullopt;
            if (job && index && plan.routes[route].events[event].kind == EventKind::Deliver) {
                calls[*index].push_back({*job, route, event});
            }
        }
    }
    for (const auto [recurrence, own] : std::views::zip(scenario.recurrences, calls)) {
        std::vector<int> days(own.size());
        std::ranges::transform(own, days.begin(), [&](const Delivery& call) { return audit.routes[call.route].day; });
        std::ranges::sort(days);
        if (own.empty()) {
            continue;
        }
        const RouteUnderCheck check(scenario, plan, own.front().route, audit);
        if (!std::ranges::contains(recurrence.patterns, days)) {
            check.violate("day_patterns", own.front().event,
                          fmt::format("it is served on {}, and not on {}.", patternText(scenario, days),
                                      patternsText(scenario, recurrence.patterns)));
        } else if (!recurrence.keepsPins(days)) {
            check.violate("pin_days", own.front().event,
                          fmt::format("it is pinned to {}.", patternText(scenario, recurrence.pinnedDays)));
        }
    }
}

} // namespace

constinit const Checks patternChecks{.plan = checkPatterns};

} // namespace routewright::checking
