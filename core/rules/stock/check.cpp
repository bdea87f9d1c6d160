#include "check/route_under_check.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

#include <ranges>

namespace routewright::checking {
namespace {

void checkStock(const RouteUnderCheck& check) {
    const std::optional<int> depot = check.figures().depot;
    const int loading = check.figures().trips.front().loadingEvent;
    for (int event = 0; event < check.eventCount(); ++event) {
        const Job* job = check.deliveryAt(event);
        if (job == nullptr || job->pickup) {
            continue;
        }
        if (!depot || event < loading) {
            check.violate("stock", event, "the driver has not loaded at a depot yet.");
        } else if (!job->isStockedAt(*depot)) {
            check.violate("stock", event, "the driver's depot does not stock the goods.");
        }
    }
}

void findMissingStock(const LoneJob& lone, Obstacles& found) {
    const std::optional<int> home = lone.driver.homeDepot;
    const auto idOf = [&](int depot) { return inQuotes(lone.scenario.depots[depot].id); };
    if (!lone.job.pickup && home && !lone.job.isStockedAt(*home)) {
        found.push_back(
            {Obstacle::Kind::Stock, 0,
             fmt::format("no suitable driver is based at {}, where the goods are.",
                         joined(lone.job.depots | std::views::transform(idOf), " or ")),
             fmt::format("Add {} to the job's depots, or base a driver where the goods are.", idOf(*home))});
    }
}

} // namespace

constinit const Checks stockChecks{.route = checkStock, .obstacles = findMissingStock};

} // namespace routewright::checking
