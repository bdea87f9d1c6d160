#pragma once

#include "check/audit.h"
#include "check/obstacles.h"
#include "domain/feature.h"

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

    /// Null unless it is a delivery.
    [[nodiscard]] const Job* deliveryAt(int event) const {
        return route_->events[event].kind == EventKind::Deliver ? jobAt(event) : nullptr;
    }
    /// Null unless it is a pickup or a delivery.
    [[nodiscard]] const Visit* visitAt(int event) const;

    /// `event` is -1 for the route as a whole.
    void violate(std::string_view rule, int event, std::string_view message) const;

private:
    const Scenario* scenario_;
    const Route* route_;
    int index_;
    Audit* audit_;
};

/// A rule's part of the audit and of the reasons for leftovers. It runs for every scenario, so it needs no switch.
struct Checks {
    /// Once the route has its shape and its legs. It may fill in figures, and add to the route's costs.
    void (*route)(const RouteUnderCheck& check) = nullptr;
    /// Once all routes have their figures.
    void (*plan)(const Scenario& scenario, const Plan& plan, Audit& audit) = nullptr;
    /// Adds what keeps the driver from doing the job as their only one.
    void (*obstacles)(const LoneJob& lone, Obstacles& found) = nullptr;
    /// What the route lacks to take the job on, as in "1 more max_stops". Empty if nothing.
    std::string (*lacks)(const Scenario& scenario, const RouteFigures& route, const Job& job) = nullptr;
};

/// Calls that check of every feature that has one.
template <class Check, class... Arguments>
void checkFeatures(Check Checks::* check, Arguments&&... arguments) {
    for (const Feature* feature : features()) {
        if (feature->checks != nullptr && feature->checks->*check != nullptr) {
            (feature->checks->*check)(arguments...);
        }
    }
}

/// Where it starts, loads and ends, and the order of its events.
void checkShape(const RouteUnderCheck& check);
/// Roads, driving times and waiting.
void checkTravel(const RouteUnderCheck& check);
/// No driver leaves while still out on another day's route. After all routes have their figures.
void checkRoster(const Scenario& scenario, const Plan& plan, Audit& audit);

} // namespace routewright::checking
