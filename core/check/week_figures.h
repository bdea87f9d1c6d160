#pragma once

#include "check/audit.h"

/// What a week means for its customers and its days. The audit must be the plan's, and well formed.
namespace routewright {

struct CustomerChange {
    int job = 0; ///< The first that differs.
    Change change;
};

/// By customer. A start that is more than half an hour from the usual time is another time.
[[nodiscard]] std::vector<CustomerChange> changesOf(const Scenario& scenario, const Plan& plan, const Audit& audit);

/// "As usual: the driver for 25 of 26, the time for 23 of 26." Empty if nothing is usual.
[[nodiscard]] std::string likenessText(const Scenario& scenario, const Plan& plan, const Audit& audit);

struct LikenessPrice {
    Cost amount;
    double share = 0;
};

/// What is paid beyond the best plan found that keeps nothing usual.
[[nodiscard]] std::optional<LikenessPrice> priceOfLikeness(const Plan& plan, const Audit& audit);

/// Writes each delivery's `customer` into the plan.
void nameCustomers(const Scenario& scenario, const Audit& audit, Plan& plan);

/// Each once, in the order of the days.
[[nodiscard]] std::vector<int> daysOf(const CustomerWeek& week, const Audit& audit);
[[nodiscard]] std::string driversText(const Scenario& scenario, const CustomerWeek& week, const Audit& audit);

/// For the start of service: a quarter of an hour around all the week's starts, widened to whole quarters and to
/// an hour, but not beyond the customer's own windows.
[[nodiscard]] TimeWindow promiseFor(const Scenario& scenario, const CustomerWeek& week);

struct DayFigures {
    int routes = 0;
    int deliveries = 0;
    Load load; ///< Delivered or collected, of the first kind that any job has.
    Duration paid;
};

[[nodiscard]] int firstLoadKindOf(const Scenario& scenario);
[[nodiscard]] std::vector<DayFigures> dayFiguresOf(const Scenario& scenario, const Plan& plan, const Audit& audit);

} // namespace routewright
