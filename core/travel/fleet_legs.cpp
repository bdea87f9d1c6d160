#include "travel/fleet_legs.h"

#include <algorithm>
#include <cstdint>

namespace routewright {
namespace {

/// An occasional driver never drives straight from home to a depot's customer, so that leg reads as the least by way of
/// a depot with the goods.
void approachThroughDepots(const Scenario& scenario, const Driver& driver, LegTable& legs) {
    std::map<int, Leg> approaches;
    for (const Job& job : scenario.jobs) {
        if (job.pickup) {
            continue;
        }
        Leg& least =
            approaches.try_emplace(job.delivery.place, Distance::unlimited(), Duration::unlimited()).first->second;
        for (int depot = 0; depot < std::ssize(scenario.depots); ++depot) {
            if (job.isStockedAt(depot)) {
                const Leg in = legs(driver.startPlace, scenario.depots[depot].place);
                const Leg out = legs(scenario.depots[depot].place, job.delivery.place);
                least = {min(least.distance, in.distance + out.distance),
                         min(least.duration, in.duration + out.duration)};
            }
        }
    }
    for (const auto& [place, leg] : approaches) {
        legs.replace(driver.startPlace, place, leg);
    }
}

LegTable tableOfProfile(const Scenario& scenario, int profile, const Deadline& deadline) {
    LegTable legs(scenario, profile, LegTable::defaultMostStoredPlaces, deadline);
    if (scenario.hasBatteries()) {
        for (const Recharger& recharger : scenario.rechargers) {
            if (!deadline.isPast()) {
                legs.shortenThrough(recharger.place);
            }
        }
    }
    if (!deadline.isPast() && (scenario.hasMatrix() || scenario.places.size() <= LegTable::defaultMostStoredPlaces)) {
        for (const Driver& driver : scenario.drivers) {
            if (driver.isOccasional() && driver.count > 0 && driver.mobility.profile == profile) {
                approachThroughDepots(scenario, driver, legs);
            }
        }
    }
    return legs;
}

} // namespace

FleetLegs::FleetLegs(const Scenario& scenario, const Deadline& deadline) {
    std::map<Mobility, std::int64_t> vehicles;
    for (const Driver& driver : scenario.drivers) {
        if (driver.count > 0) {
            vehicles[driver.mobility] += driver.presentCount();
        }
    }
    if (vehicles.empty()) {
        vehicles[{}] = 0;
    }
    typical_ = std::ranges::max_element(vehicles, {}, [](const auto& entry) { return entry.second; })->first;
    std::map<int, LegTable> byProfile;
    for (const auto& [mobility, count] : vehicles) {
        if (!byProfile.contains(mobility.profile)) {
            byProfile.emplace(mobility.profile, tableOfProfile(scenario, mobility.profile, deadline));
        }
        tables_.emplace(mobility, byProfile.at(mobility.profile).atSpeed(mobility.speedFactor));
        areAllDrivable_ = areAllDrivable_ && of(mobility).isAllDrivable();
    }
}

} // namespace routewright
