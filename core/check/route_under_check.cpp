#include "check/route_under_check.h"

#include "domain/names.h"
#include "domain/wording.h"

#include <fmt/core.h>

namespace routewright::checking {

const Job* RouteUnderCheck::jobAt(int event) const {
    const std::optional<int> job = figures().events[event].job;
    return job ? &scenario_->jobs[*job] : nullptr;
}

const Visit* RouteUnderCheck::visitAt(int event) const {
    const Job* job = jobAt(event);
    if (job == nullptr) {
        return nullptr;
    }
    return route_->events[event].kind == EventKind::Pickup && job->pickup ? &*job->pickup : &job->delivery;
}

void RouteUnderCheck::violate(std::string_view rule, int event, std::string_view message) const {
    std::string where = fmt::format("Route {} ({}, unit {}{})", index_ + 1, inQuotes(route_->driver), route_->unit,
                                    route_->day.empty() ? "" : ", day " + inQuotes(route_->day));
    if (event >= 0) {
        const Event& at = route_->events[event];
        where += fmt::format(", {} at {}", wordFor(at.kind),
                             at.at.empty() ? numberText(at.start) + " min" : inQuotes(at.at));
    }
    audit_->violations.push_back(
        {.rule = std::string(rule), .message = fmt::format("{}: {}", where, message), .route = index_, .event = event});
}

} // namespace routewright::checking
