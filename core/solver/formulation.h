#pragma once

#include "domain/scenario.h"
#include "search/instance.h"
#include "solver/pins.h"
#include "solver/ramp.h"
#include "travel/fleet_legs.h"
#include "travel/traffic.h"

#include <vector>

namespace routewright::solver {

/// Drivers of one row whom no pin, and no customer's usual driver, tells apart.
struct RowUnits {
    int row = 0;
    std::vector<int> units; ///< Rising, and no more than a plan could need.
    bool isPinnedTo = false;
};

/// A scenario in the engine's terms, and the way back.
///
/// A vehicle type is a set of alike drivers on one day. Days share no task and no vehicle, so they are independent
/// though searched together, unless a limit or a recurrence links them. A job that no driver could ever serve has no
/// task, and nor has one that is in no pattern that could be served.
///
/// A call is a stop or an occasional driver's loading at a depot. The engines see only the stops.
class Formulation {
public:
    /// The scenario must outlive it. Past the deadline it is still whole, but fit only for a quick plan.
    explicit Formulation(const Scenario& scenario, const Deadline& deadline = {});
    Formulation(const Formulation&) = delete;
    Formulation(Formulation&&) = delete;
    Formulation& operator=(const Formulation&) = delete;
    Formulation& operator=(Formulation&&) = delete;
    ~Formulation() = default;

    [[nodiscard]] const Scenario& scenario() const { return *scenario_; }
    [[nodiscard]] const search::Instance& instance() const { return instance_; }
    [[nodiscard]] const LegTable& legsOf(int type) const { return *instance_.types[type].legs; }
    [[nodiscard]] bool hasTraffic() const { return scenario_->traffic != nullptr; }
    /// The leg as that type drives it, if it takes so long at the least.
    [[nodiscard]] Way wayOf(int type, int from, int to, Duration least) const {
        return routewright::wayOf(*scenario_, instance_.types[type].day, driverOf(type).mobility, from, to, least);
    }
    /// For what is near and what is usual, but never for a route.
    [[nodiscard]] const LegTable& typicalLegs() const { return *instance_.typicalLegs; }
    [[nodiscard]] bool areAllLegsDrivable() const { return legs_.areAllDrivable(); }
    /// Where routes end that do not return.
    [[nodiscard]] int anywhere() const { return typicalLegs().anywhere(); }

    /// True if the search puts a tiny price on driving that is free.
    [[nodiscard]] bool breaksTies() const { return breaksTies_; }

    /// True if the plan chooses days, or could break a limit on consistency.
    [[nodiscard]] bool linksDays() const { return linksDays_; }
    /// True if routes are timed by the scheduler for recharges and layovers.
    [[nodiscard]] bool isTimedByLabels() const { return isTimedByLabels_; }

    /// True if there are rules that only the shift's scheduler knows...
    [[nodiscard]] bool hasShiftRules() const { return hasShiftRules_; }
    /// ...and if the search's own labels know some of them too.
    [[nodiscard]] bool searchesShifts() const { return searchesShifts_; }

    /// True if a leg in the table may be the shorter one by way of a recharger.
    [[nodiscard]] bool hasShortenedLegs() const { return hasShortenedLegs_; }
    /// So small that each route of the search can be given full care.
    [[nodiscard]] bool isSmall() const { return instance_.stops.size() <= 12; }
    /// The kinds of load that some job has and some vehicle limits.
    [[nodiscard]] std::vector<int> limitedLoads() const;

    /// For the scale of a leg.
    [[nodiscard]] int placeNear(const search::Stop& stop) const {
        const size_t count = stop.neighbours.size();
        return count == 0 ? stop.place : instance_.stops[stop.neighbours[std::min<size_t>(4, count - 1)]].place;
    }

    [[nodiscard]] int jobIndexAt(int stop) const { return jobs_[instance_.stops[stop].task]; }
    [[nodiscard]] const Job& jobAt(int stop) const { return scenario_->jobs[jobIndexAt(stop)]; }
    /// None for a job without one.
    [[nodiscard]] int taskOfJob(int job) const;

    [[nodiscard]] int callCount() const { return static_cast<int>(visits_.size()); }
    [[nodiscard]] int loadingAt(int depot) const { return static_cast<int>(instance_.stops.size()) + depot; }
    [[nodiscard]] bool isLoading(int call) const { return call >= loadingAt(0); }
    [[nodiscard]] search::Usage usageAt(int call) const {
        return isLoading(call) ? search::Usage{} : instance_.stops[call].usage;
    }
    [[nodiscard]] bool isPickup(int call) const { return usageAt(call).openPairs > 0; }
    [[nodiscard]] bool isDelivery(int call) const { return usageAt(call).deliveries > 0; }
    [[nodiscard]] bool isFromDepot(int call) const { return isDelivery(call) && usageAt(call).openPairs == 0; }
    /// No stop may follow one of a higher rank.
    [[nodiscard]] int rankAt(int stop) const { return ranks_[stop]; }
    [[nodiscard]] bool hasLocks() const { return hasLocks_; }

    [[nodiscard]] const Visit& visitAt(int call) const { return visits_[call]; }

    /// The window that may not be missed: a delivery's is widened by any delay that can be paid for.
    [[nodiscard]] TimeWindow hardWindowAt(int call) const {
        return {windowsAt(call).front().earliest, windowsAt(call).back().latest};
    }
    /// The parts of that in which the visit may start. There is at least one.
    [[nodiscard]] std::span<const TimeWindow> windowsAt(int call) const {
        return std::span(windows_).subspan(firstWindows_[call], firstWindows_[call + 1] - firstWindows_[call]);
    }
    /// True if those come back each day.
    [[nodiscard]] bool isDaily(int call) const { return !visits_[call].daily.empty(); }
    [[nodiscard]] Duration releaseAt(int call) const { return releases_[call]; }
    [[nodiscard]] bool hasReleases() const { return hasReleases_; }

    /// The lateness or the discount, by the start of the service.
    [[nodiscard]] std::span<const Ramp> delayCostAt(int call) const {
        return isLoading(call) ? std::span<const Ramp>() : delayCosts_[call];
    }
    [[nodiscard]] bool pricesDelays() const { return pricesDelays_; }

    /// What it costs that the stop has another driver or day than the usual.
    [[nodiscard]] Cost changeCostAt(int type, int stop) const {
        if (!pricesChanges_ || !isDelivery(stop)) {
            return {};
        }
        const Job& job = jobAt(stop);
        const RowUnits& units = firstUnitsOf(type);
        return (job.usual.isOtherDriver(units.row, units.units.front()) ? scenario_->settings.driverChangeCost
                                                                        : Cost()) +
               (job.recurrence && job.usual.isOtherDay ? scenario_->settings.dayChangeCost : Cost());
    }
    [[nodiscard]] bool pricesChanges() const { return pricesChanges_; }

    [[nodiscard]] std::span<const RowUnits> rowUnits() const { return rowUnits_; }
    /// Those that make up the type. One that is pinned to has a type to itself.
    [[nodiscard]] const std::vector<int>& rowUnitsOf(int type) const { return rowUnitsByType_[type]; }
    [[nodiscard]] const RowUnits& firstUnitsOf(int type) const { return rowUnits_[rowUnitsByType_[type].front()]; }
    /// Its longest duration also stands for max_work, where that is the same.
    [[nodiscard]] const Driver& driverOf(int type) const { return driversByType_[type]; }
    /// True if it may go by way of a depot or a recharger.
    [[nodiscard]] bool mayDetour(int type) const {
        return driverOf(type).isOccasional() || (driverOf(type).isElectric() && !scenario_->rechargers.empty());
    }
    /// None for a driver who is not at work that day.
    [[nodiscard]] int typeOf(int row, int unit, int day) const;
    [[nodiscard]] TimeWindow departureWindow(int type) const;
    [[nodiscard]] Duration latestEnd(int type) const;

private:
    void addRowUnits(int row);
    void addTypes();
    void addTasks();
    [[nodiscard]] std::vector<int> typesFor(const Job& job, const Visit& delivery) const;
    void addTask(int job, const Visit& delivery, std::vector<int> types);
    void addAlternatives(const std::vector<std::vector<int>>& patterns);
    void addStop(const Visit& visit, search::Usage usage, const Job& job);
    void addCall(const Visit& visit, Duration longestDelay = {}, Duration release = {});
    void weighTasks();
    [[nodiscard]] bool mayServe(int type, const Job& job) const;
    [[nodiscard]] bool mayBeInTime(int type, const Job& job, const Visit& delivery) const;
    [[nodiscard]] bool areWindowsNarrow() const;
    void breakTiesByDistance();
    void boundRouteCount();

    const Scenario* scenario_;
    FleetLegs legs_;
    search::Instance instance_;
    std::vector<int> jobs_;
    std::vector<Visit> visits_;
    std::vector<TimeWindow> windows_;
    std::vector<size_t> firstWindows_{0}; ///< By call.
    std::vector<Duration> releases_;
    std::vector<std::vector<Ramp>> delayCosts_; ///< By stop.
    std::vector<int> ranks_;                    ///< Likewise.
    PinBook pins_;
    std::vector<RowUnits> rowUnits_; ///< By row.
    std::vector<std::vector<int>> rowUnitsByType_;
    std::vector<Driver> driversByType_;
    std::vector<std::vector<int>> typesByUnits_; ///< And by day.
    bool linksDays_;
    bool isTimedByLabels_;
    bool searchesShifts_;
    bool hasShiftRules_;
    bool hasShortenedLegs_;
    bool pricesChanges_;
    bool hasReleases_ = false;
    bool hasLocks_ = false;
    bool breaksTies_ = false;
    bool pricesDelays_ = false;
};

/// True if a job on no route goes to its carrier, rather than being declined or left over.
[[nodiscard]] bool goesToCarrier(const Job& job);

} // namespace routewright::solver
