#pragma once

#include "domain/scenario.h"
#include "routewright/plan.h"

#include <optional>
#include <vector>

/// How alike the days of a plan are, in any model.
namespace routewright {

struct Audit;

struct Delivery {
    int job = 0;
    int route = 0;
    int event = 0;
};

struct CustomerWeek {
    std::vector<Delivery> calls; ///< By day; never empty.
    Duration earliest;           ///< Start of service.
    Duration latest;
    int drivers = 0;

    [[nodiscard]] Duration spread() const { return latest - earliest; }
};

struct DriverWeek {
    int row = 0;
    int unit = 0;
    std::vector<int> routes; ///< By day.
    int legs = 0;
    int distinctLegs = 0;

    [[nodiscard]] double novelty() const { return legs > 0 ? static_cast<double>(distinctLegs) / legs : 0; }
};

struct WeekMeasure {
    double worst = 0;
    double mean = 0;
    int worstCase = -1; ///< Index of that customer or driver; -1 if there is none.
};

struct Consistency {
    std::vector<CustomerWeek> customers; ///< Those served, in the order of their rows.
    std::vector<DriverWeek> drivers;     ///< Those who drive, by row and unit.
    std::vector<int> driverOfRoute;      ///< -1 for a route that names unknown things.
    std::vector<int> customerOfKey;      ///< By Job::customerKey(); -1 where there is none.
    WeekMeasure spread;                  ///< In minutes, over the customers served on several days.
    WeekMeasure faces;                   ///< Drivers for each of those customers.
    WeekMeasure novelty;
};

/// Fills in the audit's consistency from its routes.
void measureConsistency(const Scenario& scenario, const Plan& plan, Audit& audit);

/// How much dearer the plan is than its days planned alone, as a share of their cost before revenue.
[[nodiscard]] std::optional<double> priceOfConsistency(const Plan& plan, const Audit& audit);

} // namespace routewright
