#pragma once

#include "routewright/plan.h"
#include "solver/formulation.h"
#include "solver/plain_scheduler.h"

#include <functional>

namespace routewright::solver {

/// By the driver's own tariff: the search's may carry a tie-breaker. The calls may hold a loading, and reloads.
[[nodiscard]] Cost tariffCost(const Formulation& formulation, int type, std::span<const int> calls);
[[nodiscard]] inline Cost tariffCost(const Formulation& formulation, const search::Tour& tour) {
    return tariffCost(formulation, tour.type, tour.stops);
}
/// The hourly pay for the driving and service alone, which the search's tariff has too.
[[nodiscard]] Cost payForWork(const Formulation& formulation, int type, std::span<const int> calls);

struct Trip {
    std::vector<Event> events;
    Cost cost;
    /// Who drives it, if the model has decided that for all its trips.
    int row = search::none;
    int unit = 0;
};

/// Of the tour's stops, clockwise from the south, as seen from the depot.
[[nodiscard]] double bearingOf(const Formulation& formulation, const search::Tour& tour);

/// On the direct legs, at those times.
[[nodiscard]] Trip directTrip(const Formulation& formulation, const search::Tour& tour, const Timetable& times);
[[nodiscard]] Event serviceEvent(const Formulation& formulation, int stop, Duration start);
/// Of where a route starts or ends: a depot's, or at home the driver's.
[[nodiscard]] std::string terminalId(const Scenario& scenario, const Driver& driver, int place);

/// Gives the tours their drivers and trips, and lists the jobs that are on none. A tour whose trip has no events is
/// left out.
[[nodiscard]] Plan buildPlan(const Formulation& formulation, const search::Assignment& assignment,
                             const std::function<Trip(const search::Tour&)>& tripFor);

} // namespace routewright::solver
