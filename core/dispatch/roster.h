#pragma once

#include "dispatch/wave_orders.h"

#include <set>

namespace routewright::dispatch {

struct Rider {
    Duration back;
    int row = 0;
    int unit = 1;

    friend bool operator<(const Rider& a, const Rider& b) {
        return std::tie(a.back.value, a.row, a.unit) < std::tie(b.back.value, b.row, b.unit);
    }
};

/// Those who can leave with a wave.
struct Muster {
    std::vector<VehicleType> vehicleTypes;
    std::vector<std::vector<Rider>> members; ///< By vehicle type, the longest back first. None for the third party.
};

/// The minutes of a trip, before an order's service and from its start on.
struct Ride {
    Duration out;
    Duration home;
};

/// One day's riders, and when each is back.
class Roster {
public:
    /// `jobs` are those of the day. A trip that leaves after their last wave must be back by the `curfew`. The scenario
    /// must outlive it.
    Roster(const Scenario& scenario, int day, std::span<const int> jobs, Duration curfew);

    /// From that wave on, the first with which anyone can leave.
    [[nodiscard]] std::optional<int> nextStaffed(int wave) const;

    /// From that wave on, the first with which a rider could take the order on such a ride, if none were sent before.
    /// It may lie beyond those that the order is kept for.
    [[nodiscard]] std::optional<int> nextChance(const Job& job, Ride ride, int wave, Waiting waiting) const;

    /// Riders whose hours allow trips of `longestTrip` count as having no limit, so that they are alike.
    [[nodiscard]] Muster muster(const WaveOrders& orders, double longestTrip) const;

    /// Own riders at the depot for that wave, but no more than so many.
    [[nodiscard]] int readyFor(int wave, int most) const;

    /// For each later wave up to the horizon, the riders on duty who are back from the trips so far.
    [[nodiscard]] std::vector<int> ridersAfter(int wave) const;

    /// If the order is pinned to one rider, that rider is to be back for the wave.
    void engage(const Job& job, int wave);

    void send(const Rider& rider, Duration back);

    /// The number of a hired rider for that trip. One is used again once its trip is over.
    [[nodiscard]] int hire(Duration leaves, Duration back);

private:
    /// Riders whom nothing tells apart but their times.
    struct WorkerPool {
        int row = 0;
        int unit = 0; ///< Of the one rider, if a pin names them.
        std::set<Rider> riders;
        int spare = 0; ///< Further riders, who would never be sent.
    };

    /// One for each of the `named` units, and one with enough of the others for so many orders.
    void addWorkerPools(int row, const std::set<int>& named, size_t orders);
    [[nodiscard]] const Driver& driverOf(const WorkerPool& workerPool) const {
        return scenario_->drivers[workerPool.row];
    }
    [[nodiscard]] Duration startOf(const WorkerPool& workerPool, const Rider& rider) const;
    [[nodiscard]] Duration endOf(const WorkerPool& workerPool, int wave) const;
    [[nodiscard]] bool isReady(const WorkerPool& workerPool, const Rider& rider, int wave) const;
    [[nodiscard]] bool mayTake(const WorkerPool& workerPool, const Job& job) const;
    [[nodiscard]] Duration dueBack(const WorkerPool& workerPool, const WaveOrders& orders) const;
    [[nodiscard]] std::vector<bool> barredFrom(const WorkerPool& workerPool, const WaveOrders& orders,
                                               std::span<const int> choosy) const;

    const Scenario* scenario_;
    Duration curfew_;
    int lastWave_ = 0;                         ///< With new orders.
    std::vector<WorkerPool> workerPools_;      ///< By row and unit, so that the third party comes last.
    std::set<std::array<int, 3>> engagements_; ///< A row, a unit and a wave.
    std::set<Rider> hiredAndOut_;
    std::set<int> hiredAndBack_;
};

} // namespace routewright::dispatch
