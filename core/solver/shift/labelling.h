#pragma once

#include "solver/shift/recharging.h"
#include "solver/shift/route_bounds.h"
#include "solver/shift/scheduler.h"

#include <deque>

namespace routewright::shift {

/// Labels one route forward. A trip's release depends on where the trip ends, so from each stop that may begin one, the
/// labels are driven on for as long as the load fits, and afresh whenever the release rises. Delays are priced at their
/// earliest times, which is a lower bound, and the last labels are then timed in full.
class Labelling {
public:
    /// All must outlive it.
    Labelling(const Formulation& formulation, const solver::TripLoadData& loads, std::span<const Recharger> usable);

    /// Before the runs for a route.
    void begin(const Request& request, bool ignoresBattery = false);
    /// What the floor's time part is known to come to at least.
    void setLeastTimeCost(Cost cost) { bounds_.setLeastTimeCost(cost); }

    [[nodiscard]] bool triesRechargers() const { return triesRechargers_; }
    [[nodiscard]] bool estimatesPrices() const { return bounds_.estimatesPrices(); }
    /// Of the whole route, with all its driving and visits.
    [[nodiscard]] Floor floor() const;

    /// It drops the labels that hope for no less than the ceiling, or for their travel no less than its own. Unless it
    /// `spellsOut`, the schedule may have no itinerary.
    [[nodiscard]] Schedule run(Cost ceiling, bool spellsOut, Cost travelCeiling = Cost::unlimited());
    /// True if the last run had more labels than room for them.
    [[nodiscard]] bool hasDroppedLabels() const { return !isBest_; }
    /// True if it dropped some for their travel alone.
    [[nodiscard]] bool hasSparedDetours() const { return hasSparedDetours_; }

    /// How traffic has kept the last labels from their best times, in the runs since it was forgotten.
    struct Setbacks {
        std::optional<Duration> betterDeparture; ///< The pauses would have to lie elsewhere for it.
        bool hasMisplacedPauses = false;         ///< So that a label had no times at all.
    };
    [[nodiscard]] const Setbacks& setbacks() const { return setbacks_; }
    void forgetSetbacks() { setbacks_ = {}; }

private:
    using Passage = RouteBounds::Passage;

    /// What stays the same for all routes of one vehicle type.
    struct Vehicle {
        Vehicle(const Formulation& formulation, int type)
            : terms(formulation, type),
              driving(formulation, type, terms),
              recharging(formulation, type, terms, driving) {}

        Terms terms;
        Driving driving;
        Recharging recharging;
        Corridors* corridors = nullptr;
    };

    /// What a passage leads to.
    struct Target {
        EventKind kind;
        int subject; ///< The call, or the depot's place.
        std::span<const TimeWindow> windows;
        Duration length; ///< Without a setup.
        Ahead ahead;
    };

    Vehicle& vehicleOf(int type);
    void chooseWidths();
    [[nodiscard]] bool mayNeedRechargers() const;
    [[nodiscard]] RouteLabel firstLabel() const;
    [[nodiscard]] Duration releaseOf(size_t first, size_t last) const;
    /// Windows that open after it only repeat an earlier day's.
    [[nodiscard]] Duration lastUsefulOpening(Duration now, size_t call) const;
    [[nodiscard]] Ahead aheadOf(size_t call) const;
    [[nodiscard]] bool isBelowCeilings(const Floor& floor, Cost travelAhead);

    void driveTripsFrom(size_t first, solver::TripLoads aboard);
    void leave(size_t first, Duration release);
    void serve(size_t index, Duration release, bool hasReloaded);
    void finish();
    void callAt(const Passage& passage, const Target& target);
    void goByRechargers(const Passage& passage, const Target& target);
    /// Fills `charged_`.
    void stayAt(const Passage& passage, size_t node);
    void driveToTarget(const RouteLabel& label, const Hop& hop, int from, const Passage& passage, const Target& target);
    void driveToRecharger(const RouteLabel& label, const Hop& hop, const Passage& passage, size_t node);
    void offerAtRecharger(RouteFront& front, RouteLabel label, const Passage& passage, size_t node);
    void visit(const RouteLabel& arrived, int from, const Passage& passage, const Target& target,
               std::span<const TimeWindow> windows);
    void offerTo(RouteFront& front, RouteLabel& label, Cost travelAhead);
    void offerAfterVisit(RouteLabel& label, const Passage& passage, const Target& target);

    [[nodiscard]] std::vector<Step> stepsOf(const RouteLabel& label) const;
    [[nodiscard]] Schedule scheduleOf(const RouteLabel& label);
    [[nodiscard]] Schedule timed(Itinerary itinerary, Cost standing);
    [[nodiscard]] Schedule bestOfLast();

    const Formulation* formulation_;
    const Settings* settings_;
    const solver::TripLoadData* loads_;
    std::span<const Recharger> usable_;
    std::vector<std::unique_ptr<Vehicle>> vehicles_;  ///< By type, once needed.
    std::deque<std::pair<int, Corridors>> corridors_; ///< Each with the first type that has used it.

    // Of the route in hand.
    int type_ = 0;
    const Driver* driver_ = nullptr;
    const Vehicle* vehicle_ = nullptr;
    const Terms* terms_ = nullptr;
    RouteFront::Criteria criteria_;
    Request::Care care_ = Request::Care::Quick;
    const solver::PlugBookings* bookings_ = nullptr;
    search::Confinement confinement_;
    Duration leavesFrom_;
    bool fearsTheWorst_ = false;
    size_t width_ = 0;
    size_t rechargerWidth_ = 0;
    bool choosesReloads_ = false;
    bool triesRechargers_ = false;
    std::vector<int> calls_; ///< Without reloads.
    std::vector<bool> isCutBefore_;
    RouteBounds bounds_;

    // Of the run in hand.
    Cost ceiling_;
    Cost travelCeiling_;
    bool hasSparedDetours_ = false;
    bool keepsTrail_ = false;
    bool isBest_ = true;
    std::vector<RouteFront> beforeReload_; ///< By the call that would begin the next trip.
    std::vector<RouteFront> atRechargers_; ///< On arrival, by the corridor's node.
    RouteFront charged_;
    RouteFront front_;
    RouteFront next_;
    std::vector<TimeWindow> windows_;
    std::vector<RouteLabel> last_;
    Trail trail_;
    Setbacks setbacks_;
};

} // namespace routewright::shift
