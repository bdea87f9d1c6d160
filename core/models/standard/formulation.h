#pragma once

#include "domain/scenario.h"
#include "models/standard/ramp.h"
#include "search/instance.h"
#include "travel/leg_table.h"

#include <vector>

namespace routewright::standard {

/// A scenario in the engine's terms, and the way back.
///
/// A vehicle type is a set of alike drivers on one day. Days share no task and no vehicle, so they are independent
/// though searched together. A job that no driver could ever serve has no task.
///
/// A call is a stop or, in `crowd`, an occasional driver's loading at a depot. The engines see only the stops.
class Formulation {
public:
    /// The scenario must outlive it.
    explicit Formulation(const Scenario& scenario);
    Formulation(const Formulation&) = delete;
    Formulation(Formulation&&) = delete;
    Formulation& operator=(const Formulation&) = delete;
    Formulation& operator=(Formulation&&) = delete;
    ~Formulation() = default;

    [[nodiscard]] const Scenario& scenario() const { return *scenario_; }
    [[nodiscard]] const search::Instance& instance() const { return instance_; }
    [[nodiscard]] const LegTable& legs() const { return legs_; }

    /// True if the search puts a tiny price on driving that is free.
    [[nodiscard]] bool breaksTies() const { return breaksTies_; }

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
    [[nodiscard]] const Visit& visitAt(int call) const { return visits_[call]; }

    /// The window that may not be missed: a delivery's is widened by any delay that can be paid for.
    [[nodiscard]] TimeWindow hardWindowAt(int call) const;

    /// The lateness or the discount, by the start of the service.
    [[nodiscard]] std::span<const Ramp> delayCostAt(int call) const {
        return isLoading(call) ? std::span<const Ramp>() : delayCosts_[call];
    }
    [[nodiscard]] bool pricesDelays() const { return pricesDelays_; }

    /// The rows of the drivers table that make up the type.
    [[nodiscard]] const std::vector<int>& driverRowsOf(int type) const { return driverRows_[type]; }
    [[nodiscard]] const Driver& driverOf(int type) const { return scenario_->drivers[driverRows_[type].front()]; }
    [[nodiscard]] TimeWindow departureWindow(int type) const;
    [[nodiscard]] Duration latestEnd(int type) const;

private:
    void approachThroughDepots();
    void addTypes();
    void addTask(int job);
    void addStop(const Visit& visit, search::Usage usage);
    [[nodiscard]] bool mayServe(int type, const Job& job) const;
    [[nodiscard]] bool mayBeInTime(int type, const Job& job) const;
    [[nodiscard]] bool areWindowsNarrow() const;
    void breakTiesByDistance();
    void boundRouteCount();

    const Scenario* scenario_;
    LegTable legs_;
    search::Instance instance_;
    std::vector<int> jobs_;
    std::vector<Visit> visits_;
    std::vector<std::vector<Ramp>> delayCosts_; ///< By stop.
    std::vector<std::vector<int>> driverRows_;
    bool breaksTies_ = false;
    bool pricesDelays_ = false;
};

/// True if a job on no route goes to its carrier, rather than being declined or left over.
[[nodiscard]] bool goesToCarrier(const Job& job);

} // namespace routewright::standard
