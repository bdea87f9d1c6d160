#include "check/obstacles.h"

#include "check/route_under_check.h"
#include "domain/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace routewright {

std::string roundedUpText(double value) {
    return numberText(std::ceil((value * 1000) - 1e-7) / 1000, 3);
}

std::optional<Obstacle> obstacleAlone(const Scenario& scenario, const Job& job, int row,
                                      const ElectricFleet& electric) {
    const Driver& driver = scenario.drivers[row];
    Obstacles found;
    if (const std::string& day = scenario.days[job.day]; !driver.worksOn[job.day]) {
        found.push_back(
            day.empty()
                ? Obstacle{Obstacle::Kind::Day, 0, "it has no day, and every driver works only on named days.",
                           fmt::format("Clear the days of {}, or give the job a day.", inQuotes(driver.id))}
                : Obstacle{Obstacle::Kind::Day, 0, fmt::format("no available driver works on {}.", inQuotes(day)),
                           fmt::format("Add {} to the days of {}.", inQuotes(day), inQuotes(driver.id))});
    }
    checking::checkFeatures(&checking::Checks::obstacles, LoneJob{scenario, job, driver, row, electric}, found);
    // Those from the roads on lie along one trip, and each takes the earlier ones as remedied.
    std::ranges::stable_sort(found, {},
                             [](const Obstacle& obstacle) { return std::min(obstacle.kind, Obstacle::Kind::Road); });
    if (found.empty()) {
        return std::nullopt;
    }
    Obstacle first = std::move(found.front());
    for (Obstacle& further : found | std::views::drop(1)) {
        if (first.remedy.starts_with(further.remedy)) {
            continue;
        }
        further.remedy.front() = static_cast<char>(further.remedy.front() - 'A' + 'a');
        first.remedy += " Also " + further.remedy;
    }
    return first;
}

} // namespace routewright
