#include "check/duty_log.h"
#include "check/route_under_check.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

#include <array>

namespace routewright::checking {
namespace {

struct HoursClock {
    Duration HoursLeft::* left;
    Duration limit;
    std::string_view counts;
    bool bindsAllWork = false; ///< If not, it only bars driving.
};

void checkLegalHours(const RouteUnderCheck& check) {
    const Driver& driver = check.driver();
    if (!driver.hasLegalHours()) {
        return;
    }
    const LegalHours& legal = legalHoursOf(driver.hoursRule);
    const bool isEu = driver.hoursRule == HoursRule::Eu;
    const std::vector<Spell> spells = spellsOf(check.route(), check.figures());
    const std::vector<HoursLeft> readings = hoursLeftAfter(spells, driver);
    for (const HoursClock& clock : std::to_array<HoursClock>({
             {&HoursLeft::wheel, legal.wheelTime, "driven without a break"},
             {&HoursLeft::work, eu::longestWork, "worked without a break", true},
             {&HoursLeft::driving, legal.stintDriving, "driven without a layover"},
             {&HoursLeft::stint, legal.stintLength, "been up", isEu},
             {&HoursLeft::route, legal.routeHours, isEu ? "driven this week" : "been on duty this week"},
         })) {
        for (const auto [spell, left] : std::views::zip(spells, readings)) {
            const bool drives = spell.activity == Activity::Driving && spell.length() > timeTolerance;
            if ((drives || clock.bindsAllWork) && left.*clock.left < -timeTolerance) {
                check.violate("hours_rule", spell.event,
                              fmt::format("the driver has {} for {}, and the limit is {}.", clock.counts,
                                          durationText(clock.limit - left.*clock.left), durationText(clock.limit)));
                break;
            }
        }
    }
    for (size_t index = 0; index < spells.size(); ++index) {
        const bool endsStint = index + 1 == spells.size() || spells[index + 1].activity == Activity::Layover;
        if (endsStint && readings[index].breaksOwed > timeTolerance * 3) {
            check.violate(
                "hours_rule", spells[index].event,
                fmt::format("the day's work calls for {} more of breaks.", durationText(readings[index].breaksOwed)));
        }
    }
}

void findOverlongService(const LoneJob& lone, Obstacles& found) {
    const Driver& driver = lone.driver;
    if (driver.hoursRule != HoursRule::Eu) {
        return;
    }
    const Duration longest = max(lone.job.delivery.service, lone.job.pickup.value_or(Visit()).service);
    if (longest > eu::longestWork + timeTolerance) {
        found.push_back({Obstacle::Kind::Length, (longest - eu::longestWork).value,
                         fmt::format("its service takes {}, and the EU's rules ask for a break after {} of work.",
                                     durationText(longest), durationText(eu::longestWork)),
                         "Split the job in two."});
    }
}

} // namespace

constinit const Checks legalHourChecks{.route = checkLegalHours, .obstacles = findOverlongService};

} // namespace routewright::checking
