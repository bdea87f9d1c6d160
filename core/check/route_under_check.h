#pragma once

#include "check/audit.h"

#include <string>
#include <string_view>

namespace routewright::checking {

/// Room for plans whose times were rounded to the second.
inline constexpr Duration timeTolerance{0.02};
inline constexpr Energy energyTolerance{0.02};
inline constexpr Load loadTolerance{1e-6};
inline constexpr Distance distanceTolerance{1e-6};

/// A route whose ids are all known, with the figures that the rules fill in.
class RouteUnderCheck {
public:
    RouteUnderCheck(const Scenario& scenario, const Plan& plan, int index, Audit& audit)
        : scenario_(&scenario), route_(&plan.routes[index]), index_(index), audit_(&audit) {}

    [[nodiscard]] const Scenario& scenario() const { return *scenario_; }
    [[nodiscard]] const Route& route() const { return *route_; }
    [[nodiscard]] RouteFigures& figures() const { return audit_->routes[index_]; }
    [[nodiscard]] const Driver& driver() const { return scenario_->drivers[figures().driver]; }
    [[nodiscard]] int eventCount() const { return static_cast<int>(route_->events.size()); }

    /// Null unless it is a pickup or a delivery.
    [[nodiscard]] const Job* jobAt(int event) const;

    /// `event` is -1 for the route as a whole.
    void violate(std::string_view rule, int event, std::string_view message) const;

private:
    const Scenario* scenario_;
    const Route* route_;
    int index_;
    Audit* audit_;
};

/// Where it starts, loads and ends, and the order of its events.
void checkShape(const RouteUnderCheck& check);

/// Roads, leg lengths, driving times and waiting.
void checkTravel(const RouteUnderCheck& check);

/// Windows, service times, opening hours and the shift.
void checkTimes(const RouteUnderCheck& check);

/// At the offered rate, each delay is the customer's best response. After checkTimes().
void checkOffers(const RouteUnderCheck& check);

/// The work between layovers, and their lengths.
void checkHours(const RouteUnderCheck& check);

/// The charge on every leg, and that each recharge lasts long enough to fill the battery.
void checkBattery(const RouteUnderCheck& check);

/// In `dispatch`: each order leaves with its wave, and arrives in time.
void checkWave(const RouteUnderCheck& check);

/// In `dispatch`: no rider leaves before being back. After all routes have their figures.
void checkTurnarounds(const Scenario& scenario, const Plan& plan, Audit& audit);

/// No driver leaves while still out on another day's route. After all routes have their figures.
void checkRoster(const Scenario& scenario, const Plan& plan, Audit& audit);

/// Pinned jobs are with their drivers, and locked ones in their order. After all routes have their figures.
void checkPins(const Scenario& scenario, const Plan& plan, Audit& audit);
/// Skills, stock, pickups and capacities.
void checkGoods(const RouteUnderCheck& check);

} // namespace routewright::checking
