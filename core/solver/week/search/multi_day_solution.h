#pragma once

#include "search/index_set.h"
#include "search/penalties.h"
#include "search/route.h"
#include "search/watchdog.h"
#include "solver/week/route_rules.h"
#include "solver/week/timetabler.h"

namespace routewright::week {

using DayRoute = search::Route<RouteRules>;

/// A route's own rules come first, and then these.
inline constexpr size_t spreadRule = RouteRules::count;
inline constexpr size_t noveltyRule = spreadRule + 1;
using WeekPenalties = search::Penalties<noveltyRule + 1>;
using WeekExcess = WeekPenalties::Excess;

[[nodiscard]] inline WeekExcess widened(const RouteRules::Excess& own) {
    WeekExcess excess{};
    std::ranges::copy(own, excess.begin());
    return excess;
}

struct LegCount {
    int distinct = 0;
    int all = 0;
};

/// The search's solution: a route and its times for each driver and day, in a slot of its own. Routes may break their
/// rules, and the limits on spread and novelty; no customer ever has too many drivers.
///
/// Changes can be rolled back to the last commit. The totals catch up with them in account().
class MultiDaySolution {
public:
    struct Totals {
        search::Score score;
        Cost lateness; ///< Part of the score.
        WeekExcess excess{};
        std::array<int, std::tuple_size_v<WeekExcess>> breaches{};
        int routes = 0;
        int visits = 0;
        int fragments = 0; ///< Alternatives whose served tasks make no option.

        [[nodiscard]] bool keepsRules() const { return breaches == decltype(breaches){} && fragments == 0; }
    };

    struct Spot {
        int slot = none;
        int index = 0;
        int driver = none;
        Duration start;
    };

    explicit MultiDaySolution(const Week& week, Deadline deadline = {});
    MultiDaySolution(const MultiDaySolution&) = delete;
    MultiDaySolution(MultiDaySolution&&) = delete;
    MultiDaySolution& operator=(const MultiDaySolution&) = delete;
    MultiDaySolution& operator=(MultiDaySolution&&) = delete;
    ~MultiDaySolution() = default;

    [[nodiscard]] const Week& week() const { return *week_; }
    [[nodiscard]] const RouteRules& rules() const { return rules_; }
    /// For those who work on it. Its own changes never throw.
    [[nodiscard]] const search::Watchdog& watchdog() const { return watchdog_; }
    [[nodiscard]] const Totals& totals() const { return totals_; }

    [[nodiscard]] int slotOf(int driver, int day) const { return (driver * days_) + day; }
    [[nodiscard]] int driverOf(int slot) const { return slot / days_; }
    [[nodiscard]] int dayOf(int slot) const { return slot % days_; }
    [[nodiscard]] const DayRoute& route(int slot) const { return duties_[slot].route; }
    [[nodiscard]] const Timetable& times(int slot) const { return duties_[slot].times; }
    [[nodiscard]] std::vector<int> stopsOf(int slot) const;
    [[nodiscard]] Tour tourOf(int slot) const;
    [[nodiscard]] const Spot& spot(int stop) const { return spots_[stop]; }
    [[nodiscard]] bool isServed(int stop) const { return spots_[stop].slot != none; }

    /// The tasks of those alternatives that are on routes.
    [[nodiscard]] Option servedOf(int alternatives) const { return served_[alternatives]; }
    /// False for a task that is on no route because another option is.
    [[nodiscard]] bool isOmitted(int task) const { return omitted_.contains(week_->instance().leaderOf(task)); }

    /// Of alternatives, only the first.
    [[nodiscard]] std::span<const int> omittedTasks() const { return omitted_.items(); }
    [[nodiscard]] std::span<const int> busyDrivers() const { return busy_.items(); }
    /// None if all of the vehicle type drive.
    [[nodiscard]] int idleDriver(int vehicleType) const;
    [[nodiscard]] std::span<const int> touchedSlots() const { return touched_.items(); }

    /// True if the driver's taking on that delivery would leave its customer with few enough drivers.
    [[nodiscard]] bool mayVisit(int driver, int stop) const;
    /// From the first to the last start of the stop's twins. The two are the wrong way round if none is served.
    [[nodiscard]] TimeWindow rangeOfTwins(int stop) const;
    /// True if the driver of the slot also goes from that node of its route to the place on another day.
    [[nodiscard]] bool repeats(int slot, int index, int place) const;
    /// Likewise from a stop, which need not be on a route.
    [[nodiscard]] bool repeatsFrom(int slot, int stop, int place) const;

    // As of the last account().
    [[nodiscard]] LegCount legs(int driver) const { return legs_[driver]; }
    [[nodiscard]] bool spreadsTooFar(int site) const { return spreadExcess_[site] > 0; }
    [[nodiscard]] bool breaksOwnRules(int slot) const { return duties_[slot].excess != WeekExcess{}; }

    /// With the spread of their customers, who must be theirs alone.
    [[nodiscard]] bool keepsRulesAllWeek(int driver) const;
    [[nodiscard]] Cost costOf(int slot) const { return duties_[slot].cost; }

    // A route that has changed needs setTimes() before account().
    void insert(int task, int slot, int pickupAfter, int deliveryAfter, Duration start);
    void remove(int task);
    /// Nothing checks that the driver may serve the stops, or that they are on no other route.
    void assign(int slot, std::span<const int> stops);
    /// It holds for Retimer::solveAll(), until the route is fitted in again.
    void confine(int slot, search::Confinement confinement) { edit(slot).times.confinement = confinement; }
    void setTimes(int slot, const Timetable& times);

    void account();
    void commit();
    void rollBack();

    [[nodiscard]] search::Assignment assignment() const;

private:
    struct Duty {
        DayRoute route;
        Timetable times;
        Cost cost;
        Cost lateness;
        WeekExcess excess{};
        int visits = 0; ///< As the totals have them.
    };

    Duty& edit(int slot);
    void locate(int slot);
    [[nodiscard]] bool isWhole(int alternatives) const;
    void noteOmission(int task, bool isOmitted);
    void accountRoute(int slot);
    void accountSite(int site);
    [[nodiscard]] LegCount legsWithDetours(int driver) const;
    [[nodiscard]] LegCount directLegs(int driver) const;
    void accountDriver(int driver);
    void shift(size_t rule, double from, double to);
    void noteWhetherBusy(int driver);

    const Week* week_;
    int days_;
    RouteRules rules_;
    search::Watchdog watchdog_;
    std::vector<Duty> duties_;
    std::vector<Spot> spots_;
    std::vector<double> spreadExcess_;
    std::vector<LegCount> legs_;
    std::vector<Option> served_; ///< By alternatives.
    search::IndexSet omitted_;
    search::IndexSet busy_;
    Totals totals_;

    search::IndexSet staleSlots_;
    search::IndexSet staleSites_;
    search::IndexSet staleDrivers_;

    // Since the last commit.
    Totals committed_;
    search::IndexSet touched_;
    std::vector<Duty> savedDuties_; ///< In the order of touched_. Spare ones keep their memory.
    std::vector<std::pair<int, double>> savedSpreads_;
    std::vector<std::pair<int, LegCount>> savedLegs_;
    std::vector<int> movedTasks_;
};

} // namespace routewright::week
