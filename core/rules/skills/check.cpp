#include "check/route_under_check.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

#include <ranges>

namespace routewright::checking {
namespace {

auto skillsLacking(const Job& job, const Driver& driver) {
    return job.skills |
           std::views::filter([&](const auto& skill) { return !std::ranges::contains(driver.skills, skill); });
}

void checkSkills(const RouteUnderCheck& check) {
    for (int event = 0; event < check.eventCount(); ++event) {
        if (const Job* job = check.deliveryAt(event)) {
            for (const std::string& skill : skillsLacking(*job, check.driver())) {
                check.violate("skills", event, fmt::format("the driver lacks the skill {}.", inQuotes(skill)));
            }
        }
    }
}

void findMissingSkills(const LoneJob& lone, Obstacles& found) {
    const std::vector<std::string>& needed = lone.job.skills;
    auto lacking = skillsLacking(lone.job, lone.driver);
    if (const auto count = std::ranges::distance(lacking); count > 0) {
        found.push_back(
            {Obstacle::Kind::Skill, static_cast<double>(count),
             fmt::format("no available driver has the skill{} {}.", needed.size() > 1 ? "s" : "",
                         joined(needed | std::views::transform(inQuotes), " and ")),
             fmt::format("Add {} to the skills of {}.", joined(lacking | std::views::transform(inQuotes), " and "),
                         inQuotes(lone.driver.id))});
    }
}

} // namespace

constinit const Checks skillChecks{.route = checkSkills, .obstacles = findMissingSkills};

} // namespace routewright::checking
