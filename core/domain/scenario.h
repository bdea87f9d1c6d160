#pragma once

#include "domain/settings.h"
#include "domain/table.h"
#include "domain/units.h"

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace routewright {

namespace roads {
class Router;
}

/// On the globe, x is the longitude and y the latitude.
struct Position {
    double x = 0;
    double y = 0;

    friend bool operator==(Position, Position) = default;
};

/// Somewhere a vehicle can be.
struct Place {
    std::string key; ///< What the matrix calls it: an id, `ID:pickup` or `ID:start`.
    Position position;
    bool isDepot = false;
};

struct Leg {
    Distance distance;
    Duration duration;
};

struct TimeWindow {
    Duration earliest;
    Duration latest = Duration::unlimited();

    friend bool operator==(TimeWindow, TimeWindow) = default;
};

struct Depot {
    std::string id;
    std::string name;
    int place = 0;
    TimeWindow hours;
};

struct Recharger {
    std::string id;
    std::string name;
    int place = 0;
    Rate<Energy, Duration> power;
};

/// A call at one place. The window bounds the start of the service.
struct Visit {
    int place = 0;
    TimeWindow window;
    Duration service;
};

/// One straight piece of a customer's inconvenience. At this price they accept any delay from the step before up to
/// here.
struct FlexStep {
    Duration upTo;
    Rate<Cost, Duration> price;
};

/// What a planner has settled about a job.
struct Pin {
    static constexpr int carrier = -1;

    int driver = carrier; ///< A row.
    int unit = 0;         ///< 0 for any of the row's drivers.
    /// Stops with a position come first on their route, in that order. 0 for none.
    int position = 0;
    int pickupPosition = 0;
    bool closesRoute = false; ///< The route takes only jobs that are pinned to its driver.
};

struct Job {
    std::string id;
    std::string name;
    int day = 0; ///< Index into Scenario::days.
    Visit delivery;
    std::optional<Visit> pickup; ///< Set for a shop-to-door job; otherwise the goods come from a depot.
    Load demand;
    Load volume;
    Load collect;
    std::vector<std::string> skills;
    std::vector<int> depots; ///< Those that stock the goods; empty for all.
    Cost revenue;
    bool required = true;
    std::optional<Cost> carrierCost;
    std::vector<FlexStep> flexSteps; ///< Their ends rise, and their prices never fall.
    Duration orderedAt;              ///< Only in `dispatch`.
    std::optional<Pin> pin;          ///< A job that is pinned to a driver is required, and has no carrier.

    /// By which the delivery may start after its window.
    [[nodiscard]] Duration longestDelay(const Settings& settings) const {
        const Duration withoutSteps = settings.lateCost ? Duration::unlimited() : Duration();
        return flexSteps.empty() ? withoutSteps : flexSteps.back().upTo;
    }

    [[nodiscard]] bool isStockedAt(int depot) const { return depots.empty() || std::ranges::contains(depots, depot); }
};

/// A row of `history`.
struct PastOrder {
    Position position;
    Duration orderedAt;
    Load demand;
    Duration service;
};

struct Tariff {
    Cost fixed;
    Rate<Cost, Distance> perDistance;
    Rate<Cost, Duration> perMinute; ///< Of driving and service.
    Cost perStop;

    friend bool operator==(const Tariff&, const Tariff&) = default;
};

/// `count` alike drivers, each with a vehicle.
struct Driver {
    std::string id;
    int count = 1;
    std::vector<int> absentUnits; ///< Rising, from 1 to `count`.
    std::optional<int> homeDepot; ///< None for an occasional driver.
    int startPlace = 0;
    std::optional<int> endDepot;
    std::optional<int> endPlace; ///< None if the route ends at its last delivery.
    Load capacity = Load::unlimited();
    Load volumeCapacity = Load::unlimited();
    std::vector<std::string> skills;
    TimeWindow shift;
    Duration maxDuration = Duration::unlimited();
    int maxStops = std::numeric_limits<int>::max(); ///< Deliveries on one route.
    Distance maxDistance = Distance::unlimited();
    std::vector<bool> worksOn; ///< By index into Scenario::days.
    Tariff tariff;
    Energy battery = Energy::unlimited();
    Rate<Energy, Distance> consumption;
    std::vector<Duration> backAt; ///< Only in `dispatch`: when each of the row's first units is back at the depot.
    bool isThirdParty = false;    ///< Hired by the trip. It has no row, and comes after all that have.

    [[nodiscard]] int presentCount() const { return count - static_cast<int>(absentUnits.size()); }
    [[nodiscard]] bool isPresent(int unit) const {
        return unit >= 1 && unit <= count && !std::ranges::binary_search(absentUnits, unit);
    }
    [[nodiscard]] bool isElectric() const { return battery.isLimited(); }
    [[nodiscard]] bool isOccasional() const { return !homeDepot; }
};

/// The legs between the scenario's places, from the user's matrix or from the roads.
class GivenLegs {
public:
    static constexpr size_t mostPlaces = 8000; ///< 1 GB of legs.

    explicit GivenLegs(int places) : places_(places), legs_(places_ * places_, {Distance::unlimited(), {}}) {}

    void set(int from, int to, Leg leg) { legs_[(from * places_) + to] = leg; }

    /// None where there is no road.
    [[nodiscard]] std::optional<Leg> find(int from, int to) const {
        const Leg& leg = legs_[(from * places_) + to];
        return leg.distance.isLimited() ? std::optional(leg) : std::nullopt;
    }

private:
    size_t places_;
    std::vector<Leg> legs_;
};

/// Validated input: every index is in range. Depots, rechargers, jobs and drivers are in the order of their rows.
struct Scenario {
    TableSet tables; ///< The source, for the user's own columns and for pointing at cells.
    Settings settings;
    bool planar = false;
    std::vector<std::string> days;   ///< Labels in calendar order; one empty label if there are no days.
    std::vector<Duration> dayStarts; ///< By day: from the midnight that begins the first day to its own.
    std::vector<Place> places;
    std::vector<Depot> depots;
    std::vector<Recharger> rechargers;
    std::vector<Job> jobs;
    std::vector<Driver> drivers;
    std::optional<GivenLegs> matrix;
    std::shared_ptr<const roads::Router> streets; ///< Null without an extract.
    std::vector<std::vector<PastOrder>> history;  ///< Only in `dispatch`. By day, in calendar order.
    bool costsGiven = false; ///< If not, the drivers' tariffs stand for plain distance, or minutes in `consistent`.

    /// When both the shift and the home depot allow the driver to leave.
    [[nodiscard]] Duration firstChanceOf(const Driver& driver) const {
        return max(driver.shift.earliest, driver.homeDepot ? depots[*driver.homeDepot].hours.earliest : Duration());
    }
    [[nodiscard]] bool hasDriver(auto fits) const {
        return std::ranges::any_of(drivers,
                                   [&](const Driver& driver) { return driver.count > 0 && std::invoke(fits, driver); });
    }
    [[nodiscard]] bool hasBatteries() const { return hasDriver(&Driver::isElectric); }
    [[nodiscard]] bool hasOccasionalDrivers() const { return hasDriver(&Driver::isOccasional); }
    [[nodiscard]] bool hasDiscounts() const {
        return std::ranges::any_of(jobs, [](const Job& job) { return !job.flexSteps.empty(); });
    }
};

} // namespace routewright
