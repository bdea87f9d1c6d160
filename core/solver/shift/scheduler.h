#pragma once

#include "rules/reloads/search.h"
#include "solver/shift/itinerary.h"

#include <memory>

namespace routewright::scheduling {
class Trucks;
}

namespace routewright::shift {

struct Schedule {
    Cost cost = Cost::unlimited(); ///< The whole. Unlimited if no way was found.
    Cost timedCost;                ///< The part for delays and for paid time.
    Cost pay;
    bool isBest = true; ///< If not, labels were dropped for lack of room.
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
};

/// For a given order of stops, chooses the windows, breaks, reloads, recharges and layovers. Not for several threads
/// at once. It checks times, roads, the distance and the battery, and the loads only of a vehicle that may reload.
///
/// It labels forward. A trip's release depends on where the trip ends, so from each stop that may begin one, the labels
/// are driven on for as long as the load fits, and afresh whenever the release rises. Delays are priced at their
/// earliest times, which is a lower bound, and the last labels are then timed in full.
class Scheduler {
public:
    /// All must outlive it. There are trucks wherever there are batteries.
    Scheduler(const Formulation& formulation, const solver::TripLoadData& loads, const scheduling::Trucks* trucks);
    Scheduler(const Scheduler&) = delete;
    Scheduler(Scheduler&&) noexcept;
    Scheduler& operator=(const Scheduler&) = delete;
    Scheduler& operator=(Scheduler&&) noexcept;
    ~Scheduler();

    [[nodiscard]] Schedule operator()(const Request& request);

private:
    class Labelling;

    std::unique_ptr<Labelling> labelling_;
};

} // namespace routewright::shift
