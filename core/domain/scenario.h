#pragma once

#include "domain/legal_hours.h"
#include "domain/settings.h"
#include "domain/table.h"
#include "domain/time_window.h"
#include "domain/units.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace routewright {

struct Traffic;

namespace roads {
class Osrm;
class Router;
} // namespace roads

/// On the globe, x is the longitude and y the latitude.
struct Position {
    double x = 0;
    double y = 0;

    friend bool operator==(Position, Position) = default;
};

/// Somewhere a vehicle can be.
struct Place {
    std::string key; ///< What the matrix calls it: an id, `ID:pickup`, `ID:start` or `ID:end`.
    Position position;
    bool isDepot = false;
    int street = 0; ///< Among the names in the extract, that which its address has. 0 for none.
};

struct Leg {
    Distance distance;
    Duration duration;
};

struct Depot {
    std::string id;
    std::string name;
    int place = 0;
    TimeWindow hours;
    Duration reloadTime;
    std::vector<TimeWindow> days; ///< On a calendar, its hours on each day. If there are any, they hold too.
};

struct Recharger {
    std::string id;
    std::string name;
    int place = 0;
    Rate<Energy, Duration> power;
    Rate<Cost, Energy> price;
    int plugs = std::numeric_limits<int>::max();
};

/// A call at one place. The windows bound its start.
struct Visit {
    int place = 0;
    TimeWindow window;
    Duration service;
    std::vector<TimeWindow> windows; ///< If there are any, it starts within one of them too. They rise, and lie apart.
    Duration setup;                  ///< Comes before the service, unless the stop before is at the same door.

    std::vector<TimeWindow> daily; ///< The hours of one day, if `windows` repeats them from day to day.

    /// Where `window`, drawn out by so much, and `windows` meet.
    [[nodiscard]] std::vector<TimeWindow> openTimes(Duration longestDelay = {}) const {
        return within({{window.earliest, window.latest + longestDelay}}, windows);
    }

    /// The first start from that time on, however long after `window` that is. Unlimited once all `windows` are over.
    [[nodiscard]] Duration firstStartFrom(Duration time, Duration rounding = Duration(1e-7)) const {
        time = max(time, window.earliest);
        for (const TimeWindow open : windows) {
            if (time <= open.latest + rounding) {
                return max(time, open.earliest);
            }
        }
        return windows.empty() ? time : Duration::unlimited();
    }
};

/// The kinds of load are the weight, the volume, and then Scenario::furtherLoads.
inline constexpr int weightKind = 0;
inline constexpr int volumeKind = 1;
inline constexpr int firstFurtherKind = 2;
/// That a scenario may use.
inline constexpr int mostLoads = 8;

struct FurtherLoad {
    Load demand;
    Load collect;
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

/// Who served a customer before, when, and on which days.
struct Usual {
    /// A row, and one of its drivers or 0 for any.
    std::optional<std::pair<int, int>> driver;
    std::optional<Duration> time;
    std::string days;        ///< As in Mon+Thu.
    bool isOtherDay = false; ///< The job's own is not among them.

    [[nodiscard]] bool isOtherDriver(int row, int unit) const {
        return driver && (driver->first != row || (driver->second > 0 && driver->second != unit));
    }
    [[nodiscard]] bool isGiven() const { return driver || time || !days.empty(); }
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
    std::vector<FurtherLoad> furtherLoads;
    std::vector<std::string> skills;
    std::vector<int> depots; ///< Those that stock the goods; empty for all.
    Cost revenue;
    bool required = true;
    std::optional<Cost> carrierCost;
    std::vector<FlexStep> flexSteps; ///< Their ends rise, and their prices never fall.
    Duration orderedAt;              ///< Only in `dispatch`.
    std::optional<Pin> pin;          ///< A job that is pinned to a driver is required, and has no carrier.

    Duration release; ///< The trip with its goods leaves the depot no earlier.
    int priority = 0;
    std::optional<int> customer;   ///< Set if the row names one.
    std::optional<int> recurrence; ///< Set if the plan chooses the row's days.
    Usual usual;

    [[nodiscard]] Load demandOf(int kind) const {
        return kind == weightKind ? demand : kind == volumeKind ? volume : furtherLoads[kind - firstFurtherKind].demand;
    }
    [[nodiscard]] Load collectOf(int kind) const {
        return kind == weightKind   ? collect
               : kind == volumeKind ? Load()
                                    : furtherLoads[kind - firstFurtherKind].collect;
    }
    /// The same for all jobs of one customer, and below Scenario::customerKeyCount().
    [[nodiscard]] int customerKey() const { return customer.value_or(delivery.place); }

    /// By which the delivery may start after its window.
    [[nodiscard]] Duration longestDelay(const Settings& settings) const {
        const Duration withoutSteps = settings.lateCost ? Duration::unlimited() : Duration();
        return flexSteps.empty() ? withoutSteps : flexSteps.back().upTo;
    }

    [[nodiscard]] bool isStockedAt(int depot) const { return depots.empty() || std::ranges::contains(depots, depot); }
};

/// A row whose days the plan chooses. It has a job for each day of any pattern, and a plan serves those of one pattern
/// or none.
struct Recurrence {
    std::vector<std::vector<int>> patterns; ///< Each of rising days.
    std::vector<int> pinnedDays;            ///< Rising. The chosen pattern must have them all.
    std::vector<int> jobs;                  ///< By rising day. The first has the row's index, and stands for all.

    [[nodiscard]] bool keepsPins(const std::vector<int>& pattern) const {
        return std::ranges::includes(pattern, pinnedDays);
    }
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

/// What a driver costs for the paid time, from leaving to finishing less layovers.
struct DutyPay {
    Rate<Cost, Duration> perMinute;
    Rate<Cost, Duration> overtimeRate; ///< On top.
    Duration overtimeAfter = Duration::unlimited();
    Duration mostOvertime = Duration::unlimited(); ///< Beyond overtimeAfter. The driver's maxDuration holds it.
    Duration overtimeFrom = Duration::unlimited(); ///< The end of a shift that may be overrun.

    [[nodiscard]] Duration overtimeOf(Duration paid, Duration ends) const {
        return positivePart(max(paid - overtimeAfter, min(paid, ends - overtimeFrom)));
    }
    [[nodiscard]] bool isFree() const { return perMinute.value == 0 && overtimeRate.value == 0; }

    friend bool operator==(const DutyPay&, const DutyPay&) = default;
};

/// At least so long, and starting within the window.
struct Break {
    Duration length;
    TimeWindow window;

    friend bool operator==(Break, Break) = default;
};

/// Which legs a vehicle takes, and how fast.
struct Mobility {
    int profile = 0;        ///< Index into Scenario::profiles.
    double speedFactor = 1; ///< Divides every leg's duration.

    friend auto operator<=>(Mobility, Mobility) = default;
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
    std::vector<Load> furtherCapacities; ///< Those beyond its end are unlimited.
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

    int maxTrips = 1;
    Duration reloadTime;
    std::vector<Break> breaks;
    Duration breakAfter = Duration::unlimited(); ///< The longest time without a pause...
    Duration restLength;                         ///< ...of this length.
    DutyPay dutyPay;
    Mobility mobility;

    HoursRule hoursRule = HoursRule::None;
    Duration hoursUsed; ///< Of LegalHours::routeHours.
    std::optional<Cost> ownLayoverCost;
    std::vector<TimeWindow> dailyShifts; ///< On a calendar. If there are any, all work lies within them.
    Energy startCharge = Energy::unlimited();
    Energy minCharge;
    Rate<Energy, Duration> chargePower{std::numeric_limits<double>::infinity()};
    std::optional<double> co2PerDistance; ///< In kg.

    [[nodiscard]] Cost layoverCost() const { return ownLayoverCost.value_or(tariff.fixed); }
    [[nodiscard]] Energy firstCharge() const { return min(startCharge, battery); }
    [[nodiscard]] Rate<Energy, Duration> powerAt(const Recharger& recharger) const {
        return {std::min(recharger.power.value, chargePower.value)};
    }
    [[nodiscard]] Load capacityOf(int kind) const {
        if (kind >= firstFurtherKind + std::ssize(furtherCapacities)) {
            return Load::unlimited();
        }
        return kind == weightKind   ? capacity
               : kind == volumeKind ? volumeCapacity
                                    : furtherCapacities[kind - firstFurtherKind];
    }
    /// What all its trips can carry together.
    [[nodiscard]] Load roomFor(int kind) const { return capacityOf(kind) * maxTrips; }
    [[nodiscard]] int presentCount() const { return count - static_cast<int>(absentUnits.size()); }
    [[nodiscard]] bool isPresent(int unit) const {
        return unit >= 1 && unit <= count && !std::ranges::binary_search(absentUnits, unit);
    }
    [[nodiscard]] bool isElectric() const { return battery.isLimited(); }
    [[nodiscard]] bool isOccasional() const { return !homeDepot; }
    [[nodiscard]] bool mayReload() const { return maxTrips > 1; }
    [[nodiscard]] bool hasLegalHours() const { return hoursRule != HoursRule::None; }
    [[nodiscard]] bool takesBreaks() const { return !breaks.empty() || breakAfter.isLimited() || hasLegalHours(); }
    /// True if the route ends at a position of the driver's own, other than the start.
    [[nodiscard]] bool hasOwnEnd() const { return endPlace && !endDepot && endPlace != startPlace; }
};

/// The legs between the scenario's places, from the user's matrix or from the roads.
class GivenLegs {
public:
    /// So that the legs of all profiles take at most 1 GB.
    [[nodiscard]] static size_t mostPlaces(size_t profiles) { return static_cast<size_t>(8000 / std::sqrt(profiles)); }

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

/// The roads of one kind of vehicle. Either all of a scenario's profiles have a matrix, or none has.
struct Profile {
    std::string name; ///< In the matrix's column `profile`. Empty if only the rows that hold for all count.
    Vehicle vehicle;
    std::shared_ptr<const GivenLegs> matrix;      ///< Null for straight lines.
    std::shared_ptr<const roads::Router> streets; ///< Null without an extract.
    std::shared_ptr<const roads::Osrm> server;    ///< Null unless the legs are OSRM's.
};

/// Validated input: every index is in range. Depots, rechargers, jobs and drivers are in the order of their rows. The
/// recurrences' further jobs come after those of all rows.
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
    std::vector<Profile> profiles = std::vector<Profile>(1); ///< The first is that of the first driver at work.
    std::vector<std::vector<PastOrder>> history;             ///< Only in `dispatch`. By day, in calendar order.
    std::shared_ptr<const Traffic> traffic;                  ///< Null if legs take as long at all hours.
    bool costsGiven = false; ///< If not, the drivers' tariffs stand for plain distance, or minutes in `consistent`.

    bool hasPositions = true;              ///< If not, a matrix gives all legs, and the positions mean nothing.
    std::vector<std::string> furtherLoads; ///< The NAME of each `demand_NAME`.

    /// Set where all dates lie on one clock, which counts from the midnight that begins this one.
    std::optional<std::chrono::sys_days> firstDate;

    std::vector<Recurrence> recurrences;
    size_t furtherJobs = 0;

    /// One for each row of the table.
    [[nodiscard]] std::span<const Job> listedJobs() const { return std::span(jobs).first(jobs.size() - furtherJobs); }
    [[nodiscard]] const Recurrence* recurrenceOf(const Job& job) const {
        return job.recurrence ? &recurrences[*job.recurrence] : nullptr;
    }
    [[nodiscard]] int rowOf(int job) const {
        const Recurrence* own = recurrenceOf(jobs[job]);
        return own != nullptr ? own->jobs.front() : job;
    }
    /// The jobs of the same row, that one too.
    [[nodiscard]] std::vector<int> jobsOfRow(int job) const {
        const Recurrence* own = recurrenceOf(jobs[job]);
        return own != nullptr ? own->jobs : std::vector{job};
    }
    /// That of the same row on that day, if it has one.
    [[nodiscard]] std::optional<int> jobOn(int job, int day) const {
        const std::vector<int> own = jobsOfRow(job);
        const auto found = std::ranges::find(own, day, [this](int other) { return jobs[other].day; });
        return found != own.end() ? std::optional(*found) : std::nullopt;
    }
    /// True if the job, or another of its row, is pinned to a driver or a carrier.
    [[nodiscard]] bool isPinned(const Job& job) const {
        const Recurrence* own = recurrenceOf(job);
        return job.pin || (own != nullptr &&
                           std::ranges::any_of(own->jobs, [this](int other) { return jobs[other].pin.has_value(); }));
    }
    /// As a leftover has it: none for a recurrence.
    [[nodiscard]] std::string fixedDayOf(const Job& job) const { return job.recurrence ? "" : days[job.day]; }

    [[nodiscard]] bool hasMatrix() const { return profiles.front().matrix != nullptr; }
    [[nodiscard]] bool hasStreets() const { return profiles.front().streets != nullptr; }
    /// True if legs are drawn along their roads.
    [[nodiscard]] bool hasPaths() const { return hasStreets() || profiles.front().server != nullptr; }
    [[nodiscard]] int loadKindCount() const { return firstFurtherKind + static_cast<int>(furtherLoads.size()); }
    [[nodiscard]] int customerKeyCount() const { return static_cast<int>(places.size() + jobs.size()); }
    [[nodiscard]] bool isSameDoor(int place, int other) const {
        return hasPositions && places[place].position == places[other].position;
    }
    /// Before the service, for a vehicle that comes from that place.
    [[nodiscard]] Duration setupFor(int from, const Visit& visit) const {
        return visit.setup > Duration() && !isSameDoor(from, visit.place) ? visit.setup : Duration();
    }
    [[nodiscard]] Duration shortestLayoverOf(const Driver& driver) const {
        return driver.hasLegalHours() ? max(legalHoursOf(driver.hoursRule).shortestLayover, settings.minLayover)
                                      : settings.minLayover;
    }
    [[nodiscard]] Duration longestLayoverOf(const Driver& driver) const {
        return driver.hasLegalHours() ? min(legalHoursOf(driver.hoursRule).longestLayover, settings.maxLayover)
                                      : settings.maxLayover;
    }
    /// When both the shift and the home depot allow the driver to leave.
    [[nodiscard]] Duration firstChanceOf(const Driver& driver) const {
        return max(driver.shift.earliest, driver.homeDepot ? depots[*driver.homeDepot].hours.earliest : Duration());
    }
    [[nodiscard]] bool hasDriver(auto fits) const {
        return std::ranges::any_of(drivers,
                                   [&](const Driver& driver) { return driver.count > 0 && std::invoke(fits, driver); });
    }
    [[nodiscard]] bool hasJob(auto fits) const { return std::ranges::any_of(jobs, fits); }
    [[nodiscard]] bool hasBatteries() const { return hasDriver(&Driver::isElectric); }
    [[nodiscard]] bool hasCo2() const {
        return hasDriver([](const Driver& driver) { return driver.co2PerDistance.has_value(); });
    }
    [[nodiscard]] bool hasOccasionalDrivers() const { return hasDriver(&Driver::isOccasional); }
    [[nodiscard]] bool hasDiscounts() const {
        return std::ranges::any_of(jobs, [](const Job& job) { return !job.flexSteps.empty(); });
    }
};

} // namespace routewright
