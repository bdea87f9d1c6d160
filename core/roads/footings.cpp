#include "roads/footings.h"

#include "domain/names.h"
#include "domain/problems.h"
#include "domain/wording.h"
#include "travel/travel.h"

#include <fmt/core.h>

#include <ranges>

namespace routewright::roads {
namespace {

constexpr std::string_view checkThePosition = "Check its position, or use a map that covers it.";

struct Remark {
    std::string finding; ///< Empty for none.
    std::string_view remedy = checkThePosition;
};

/// True if a vehicle of that profile can drive there from where a driver starts, and from there to where one ends.
bool isLinked(const Scenario& scenario, int profile, int place) {
    const auto hasProfile = [&](const Driver& driver) { return driver.mobility.profile == profile; };
    const auto getsThere = [&](const Driver& driver) {
        return legBetween(scenario, {profile}, driver.startPlace, place) &&
               legBetween(scenario, {profile}, place, driver.endPlace.value_or(place));
    };
    return std::ranges::any_of(scenario.drivers | std::views::filter(hasProfile), getsThere);
}

std::string whereabouts(const Footing& footing, const std::string& road) {
    switch (footing.flaw) {
    case Footing::Flaw::OutsideTheMap:
        return "outside the extract";
    case Footing::Flaw::AcrossWater:
        return "across water from the nearest " + road;
    case Footing::Flaw::None:
        break;
    }
    return fmt::format("{:.0f} m from the nearest connected {}", footing.metres, road);
}

/// Of the vehicle that fares worst.
Remark remarkOn(const Scenario& scenario, const Footings& footings, int place) {
    const auto profiles = std::views::iota(0, static_cast<int>(footings.size()));
    const auto gapOf = [&](int profile) {
        const Footing& footing = footings[profile][place];
        return footing.flaw == Footing::Flaw::None ? footing.metres : HUGE_VAL;
    };
    const auto serves = [&](int profile) {
        return mayServe(scenario, footings, profile, place) && isLinked(scenario, profile, place);
    };
    const auto [best, worst] =
        std::ranges::minmax(profiles, {}, [&](int profile) { return std::pair(!serves(profile), gapOf(profile)); });
    const bool isOwnPlight =
        serves(best) && (!serves(worst) || gapOf(best) < gapOf(worst) - (Footing::remarkableGap / 2));
    const std::string road =
        isOwnPlight ? fmt::format("road for a {}", wordFor(scenario.profiles[worst].vehicle.profile)) : "road";
    const std::string name = inQuotes(scenario.places[place].key);
    const std::string_view unreached = serves(best) ? "which cannot reach it" : "and cannot be reached";
    if (gapOf(worst) > Footing::remarkableGap) {
        return {fmt::format("{} lies {}, {}.", name, whereabouts(footings[worst][place], road),
                            serves(worst) ? "and is served from there" : unreached)};
    }
    const auto isCutOff = [&](const Depot& depot) { return !footings[worst][depot.place].isWithinReach(); };
    if (!serves(worst) && !scenario.places[place].isDepot && !std::ranges::all_of(scenario.depots, isCutOff)) {
        return {fmt::format("{} is not connected to the depot by any {}, {}.", name, road, unreached)};
    }
    const auto sharesLand = [&](const Depot& depot) {
        return footings[best][depot.place].land == footings[best][place].land;
    };
    if (serves(best) && std::ranges::none_of(scenario.depots, sharesLand)) {
        return {fmt::format("{} is reached by a ferry, whose timetable is not known.", name),
                "Give it a window that suits the sailings, and a service time that covers the wait."};
    }
    return {};
}

} // namespace

bool mayServe(const Scenario& scenario, const Footings& footings, size_t profile, int place) {
    const Footing& own = footings[profile][place];
    const auto getsNear = [&](size_t other) {
        const Footing& footing = footings[other][place];
        return scenario.profiles[other].vehicle.profile != RoadProfile::Bicycle && footing.isWithinReach() &&
               footing.metres < own.metres - Footing::remarkableGap;
    };
    const auto isHome = [&](const Driver& driver) { return driver.startPlace == place || driver.endPlace == place; };
    return own.isWithinReach() && (std::ranges::none_of(std::views::iota(0UZ, footings.size()), getsNear) ||
                                   std::ranges::any_of(scenario.drivers, isHome));
}

void warnOfFootings(const Scenario& scenario, const Footings& footings, Problems& problems) {
    std::vector<bool> isJudged(scenario.places.size());
    const auto judge = [&](TableKind kind, size_t row, std::string_view column, int place) {
        if (const auto [finding, remedy] = isJudged[place] ? Remark() : remarkOn(scenario, footings, place);
            !finding.empty()) {
            problems.push_back(
                warningAt(scenario.tables, kind, static_cast<int>(row), column, finding, std::string(remedy)));
        }
        isJudged[place] = true;
    };
    for (size_t row = 0; row < scenario.depots.size(); ++row) {
        judge(TableKind::Depots, row, "lat", scenario.depots[row].place);
    }
    for (size_t row = 0; row < scenario.rechargers.size(); ++row) {
        judge(TableKind::Rechargers, row, "lat", scenario.rechargers[row].place);
    }
    for (size_t row = 0; row < scenario.listedJobs().size(); ++row) {
        const Job& job = scenario.jobs[row];
        judge(TableKind::Customers, row, "lat", job.delivery.place);
        judge(TableKind::Customers, row, "pickup_lat", job.pickup.value_or(job.delivery).place);
    }
    for (size_t row = 0; row < scenario.drivers.size(); ++row) {
        judge(TableKind::Drivers, row, "start_lat", scenario.drivers[row].startPlace);
    }
}

} // namespace routewright::roads
