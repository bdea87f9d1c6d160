#pragma once

#include "search/crew.h"

#include <optional>

namespace routewright::search {

/// Looks for a complete plan with few routes, whatever it costs. Moments are shares of the budget.
class FleetShrinker {
public:
    /// With `vehiclesComeFirst`, a vehicle is worth so much that it tries far longer.
    FleetShrinker(const Instance& instance, Crew& crew, Cost typicalLeg, bool vehiclesComeFirst);

    /// With any number of routes, from the crew's best, which leaves tasks out.
    void fitAll(double limit);

    /// With one route fewer than the crew's best.
    [[nodiscard]] std::optional<Assignment> dropRoute(double limit);

private:
    [[nodiscard]] std::optional<Assignment> squeeze(int mostRoutes, double limit, bool isPatient);
    [[nodiscard]] std::optional<Assignment> press(int mostRoutes, double limit);
    [[nodiscard]] std::int64_t iterationsFromNow(double perTask) const;

    Crew* crew_;
    double tasks_;
    Cost typicalLeg_;
    bool vehiclesComeFirst_;
};

} // namespace routewright::search
