#include "planning/one_driver.h"

#include "travel/traffic.h"

#include <map>
#include <ranges>
#include <utility>

namespace routewright::planning {
namespace {

/// Numbers the places anew, as they are needed.
class PlaceMap {
public:
    PlaceMap(const Scenario& whole, Scenario& part) : whole_(&whole), part_(&part) {}

    void adopt(int& place) {
        const auto [entry, isNew] = places_.emplace(place, static_cast<int>(places_.size()));
        if (isNew) {
            part_->places.push_back(whole_->places[place]);
        }
        place = entry->second;
    }

    void copyLegs(int profile) {
        const GivenLegs* given = whole_->profiles[profile].matrix.get();
        if (given == nullptr) {
            return;
        }
        GivenLegs legs(static_cast<int>(places_.size()));
        for (const auto& [from, ownFrom] : places_) {
            for (const auto& [to, ownTo] : places_) {
                if (const std::optional<Leg> leg = given->find(from, to)) {
                    legs.set(ownFrom, ownTo, *leg);
                }
            }
        }
        part_->profiles.front().matrix = std::make_shared<const GivenLegs>(std::move(legs));
    }

    void copyTraffic(int profile) {
        const Traffic* whole = whole_->traffic.get();
        if (whole == nullptr) {
            return;
        }
        Traffic own{std::vector<Traffic::Zone>(places_.size()), {{}}, whole->topFactors, whole->curves};
        std::vector<Traffic::Zone>& legs = own.zonesOfLegs.front();
        legs.resize(whole->zonesOfLegs[profile].empty() ? 0 : places_.size() * places_.size());
        for (const auto& [from, ownFrom] : places_) {
            own.zonesOfPlaces[ownFrom] = whole->zonesOfPlaces[from];
            for (const auto& [to, ownTo] : places_ | std::views::take(legs.empty() ? 0 : places_.size())) {
                legs[(ownFrom * places_.size()) + ownTo] = whole->zoneOf(profile, from, to);
            }
        }
        part_->traffic = std::make_shared<const Traffic>(std::move(own));
    }

private:
    const Scenario* whole_;
    Scenario* part_;
    std::map<int, int> places_;
};

Driver unitOf(Driver driver, int unit) {
    const bool isOut = unit >= 1 && unit <= std::ssize(driver.backAt);
    driver.backAt = isOut ? std::vector{driver.backAt[unit - 1]} : std::vector<Duration>();
    driver.count = 1;
    driver.absentUnits.clear();
    return driver;
}

} // namespace

Scenario scenarioOfOneDriver(const Scenario& whole, int row, int unit, std::span<const int> jobs) {
    Scenario part{.settings = whole.settings,
                  .planar = whole.planar,
                  .days = whole.days,
                  .dayStarts = whole.dayStarts,
                  .depots = whole.depots,
                  .drivers = {unitOf(whole.drivers[row], unit)},
                  .hasPositions = whole.hasPositions,
                  .furtherLoads = whole.furtherLoads,
                  .firstDate = whole.firstDate};
    PlaceMap places(whole, part);
    Driver& driver = part.drivers.front();
    for (Depot& depot : part.depots) {
        places.adopt(depot.place);
    }
    if (driver.isElectric()) {
        part.rechargers = whole.rechargers;
    }
    for (Recharger& recharger : part.rechargers) {
        places.adopt(recharger.place);
    }
    places.adopt(driver.startPlace);
    if (driver.endPlace) {
        places.adopt(*driver.endPlace);
    }
    for (const int index : jobs) {
        Job& job = part.jobs.emplace_back(whole.jobs[index]);
        job.customer.reset();
        job.recurrence.reset();
        if (job.usual.driver) {
            job.usual.driver = {0, job.usual.isOtherDriver(row, unit) ? 2 : 1};
        }
        places.adopt(job.delivery.place);
        if (job.pickup) {
            places.adopt(job.pickup->place);
        }
        if (job.pin) {
            job.pin->driver = 0;
            job.pin->unit = 1;
        }
    }
    places.copyTraffic(driver.mobility.profile);
    places.copyLegs(std::exchange(driver.mobility.profile, 0));
    return part;
}

} // namespace routewright::planning
