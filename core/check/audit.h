#pragma once

#include "check/consistency.h"
#include "domain/scenario.h"
#include "routewright/check.h"

#include <optional>
#include <string>
#include <vector>

namespace routewright {

struct Costs {
    Cost fixed; ///< With the layovers.
    Cost distance;
    Cost hours;
    Cost stops;
    Cost energy;
    Cost duty;
    Cost overtime;
    Cost balance; ///< Nobody is paid it: it only evens out the days.
    Cost lateness;
    Cost discounts;
    Cost carriers;
    Cost revenue;
    Cost deliveryTimes; ///< In `dispatch`: each order's minutes from leaving to arriving.
    Cost thirdParty;    ///< In `dispatch`: weighted round-trip minutes.
    Cost changes;       ///< Of the usual drivers and days. Nobody is paid it either.

    [[nodiscard]] Cost spent() const {
        return fixed + distance + hours + stops + energy + duty + overtime + balance + lateness + discounts + carriers +
               deliveryTimes + thirdParty + changes;
    }
    [[nodiscard]] Cost objective() const { return spent() - revenue; }
    Costs& operator+=(const Costs& other);
};

/// What a customer is paid for a delay.
struct Offer {
    Rate<Cost, Duration> rate;
    Cost discount;
    Cost inconvenience;
    /// Where the plan names no rate and the delay is just past a step's end, what the next step would cost more.
    Cost leeway;
};

struct EventFigures {
    int place = 0; ///< For a pause on the road, where its leg began.
    std::optional<int> job;
    std::optional<int> depot;
    std::optional<int> recharger;
    bool isAtHome = false; ///< A start or an end at a position of the driver's own.
    int profile = 0;       ///< Of the vehicle, whose streets a pause lies on.
    int nextPlace = 0;     ///< For a pause, where its leg ends...
    double along = 0;      ///< ...and the share of it that is driven. A vehicle is taken to drive first and wait last.
    Duration arrival;
    Duration wait;
    Duration lateness;
    std::optional<Offer> offer; ///< Set if the lateness is agreed.
    Distance distance;          ///< Driven since the start.
    std::vector<Load> loads;    ///< On board when leaving, by kind.
    Duration setup;
    Energy charge;   ///< Left on arrival; unlimited without a battery.
    Energy energy;   ///< Taken here.
    Duration worked; ///< Since the last layover, when the event starts.
};

/// The events from the start or a reload up to the next reload.
struct TripFigures {
    int firstEvent = 0;
    int endEvent = 0;
    int loadingEvent = 0;        ///< Where the depot's goods come on board.
    std::vector<Load> peakLoads; ///< By kind: what counts against the capacity under the load rule.
};

struct RouteFigures {
    int driver = 0;
    int day = 0;
    std::vector<EventFigures> events; ///< One for each of the route's events; none if it names unknown things.
    std::optional<int> depot;         ///< Where its goods are loaded. An occasional driver may do without one.
    int deliveries = 0;
    Distance distance;
    Duration driving;
    Duration service; ///< With setups.
    Duration waiting;
    int layovers = 0;
    Duration resting;
    int recharges = 0;
    Duration charging;
    Energy energyUsed;
    Energy energyTaken; ///< At rechargers.
    std::vector<TripFigures> trips;
    Duration reloading;
    int breaks = 0;
    Duration pausing; ///< In breaks.
    Duration paid;
    Duration overtime;
    Costs costs;

    /// Of the fullest trip.
    [[nodiscard]] Load peakLoad(int kind) const {
        return std::ranges::fold_left(
            trips, Load(), [&](Load most, const TripFigures& trip) { return max(most, trip.peakLoads[kind]); });
    }
};

/// Everything that the checker works out about a plan. Views and exports show these figures, never a solver's.
struct Audit {
    std::vector<Violation> violations;
    std::vector<RouteFigures> routes; ///< One for each of the plan's routes.
    std::vector<int> leftoverJobs;    ///< One for each of the plan's leftovers; -1 for an unknown job.
    Costs costs;
    Consistency consistency;
};

[[nodiscard]] Audit auditPlan(const Scenario& scenario, const Plan& plan);

/// From the objective down to the bound, as a share of the cost before revenue. None without a bound, or if the plan
/// spends nothing and is not proven.
[[nodiscard]] std::optional<double> gapOf(const Plan& plan, const Audit& audit);

/// Where the event happens. A pause's lies on its leg.
[[nodiscard]] Position positionOf(const Scenario& scenario, const EventFigures& event);

/// The customer's, depot's or recharger's name; empty if it has none.
[[nodiscard]] std::string nameAt(const Scenario& scenario, const EventFigures& event);

/// The driver in quotes, or "the carrier".
[[nodiscard]] std::string pinLabel(const Scenario& scenario, const Pin& pin);

/// True if the plan accounts for every job and its own cost, so that it can be shown, whatever limits it breaks.
[[nodiscard]] bool isWellFormed(const Audit& audit);

/// "van #2" for one of several alike drivers, else the id.
[[nodiscard]] std::string driverLabel(const Driver& driver, int unit);

} // namespace routewright
