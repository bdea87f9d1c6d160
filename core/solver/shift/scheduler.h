#pragma once

#include "rules/reloads/search.h"
#include "solver/shift/itinerary.h"

#include <memory>

namespace routewright::solver {
class PlugBookings;
}

namespace routewright::shift {

class Labelling;

struct Schedule {
    Cost cost = Cost::unlimited(); ///< The whole. Unlimited if no way was found.
    Cost timedCost;                ///< The part for delays and for paid time.
    Cost pay;                      ///< With what the driving costs beyond its least, in traffic.
    bool isBest = true;            ///< If not, labels were dropped for lack of room.
    Itinerary itinerary;
    Timetable times;
};

struct Request {
    enum class Care : std::uint8_t {
        Quick,
        Full,
        Tidy, ///< Of the cheapest ways, also the one with the least waiting and the fewest events.
    };

    int type = 0;
    std::span<const int> calls; ///< They may hold a loading, and reloads.
    bool choosesReloads = false;
    Care care = Care::Quick;
    Cost ceiling = Cost::unlimited();
    const solver::PlugBookings* bookings = nullptr; ///< Of other routes, whose plugs it must leave them.
    search::Confinement confinement;
    // In traffic, pauses are placed for the earliest times. These two help where the route must be driven at others.
    Duration leavesFrom;
    bool fearsTheWorst = false; ///< They are placed as if every leg were as slow as it ever is.
};

/// For a given order of stops, chooses the windows, breaks, reloads, recharges and layovers. Not for several threads
/// at once. It checks times, roads, the distance and the battery, and the loads only of a vehicle that may reload.
class Scheduler {
public:
    /// All must outlive it.
    Scheduler(const Formulation& formulation, const solver::TripLoadData& loads, std::span<const Recharger> usable);
    Scheduler(const Scheduler&) = delete;
    Scheduler(Scheduler&&) noexcept;
    Scheduler& operator=(const Scheduler&) = delete;
    Scheduler& operator=(Scheduler&&) noexcept;
    ~Scheduler();

    [[nodiscard]] Schedule operator()(const Request& request);
    /// That of the schedule, often without spelling it out.
    [[nodiscard]] Cost costOf(const Request& request);
    /// In a small share of that time, what it costs at least, or where prices for energy differ about that.
    [[nodiscard]] Cost floorOf(const Request& request);

private:
    /// False if there is no way even without a battery.
    [[nodiscard]] bool raiseFloorByLayovers(const Request& request);
    [[nodiscard]] Schedule byRisingDetours(const Request& request, bool spellsOut);
    [[nodiscard]] Schedule byFirstWay(const Request& request, bool spellsOut);
    [[nodiscard]] Schedule quickly(const Request& request, bool spellsOut);
    [[nodiscard]] Schedule atEarliestTimes(const Request& request);
    [[nodiscard]] Schedule inTraffic(const Request& request);

    const Formulation* formulation_;
    std::unique_ptr<Labelling> labelling_;
    std::unique_ptr<Labelling> withoutBattery_;
};

} // namespace routewright::shift
