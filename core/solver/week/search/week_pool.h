#pragma once

#include "search/worker.h"
#include "solver/week/search/multi_day_solution.h"

namespace routewright::week {

/// Recombines the parts of complete weeks by set partitioning. With one driver for each customer, a part is a driver's
/// whole week, and covers customers. With no limits it is a route, and covers visits, as the chosen patterns call for.
class WeekPool final : public search::LinkedWork {
public:
    explicit WeekPool(const Week& week) : week_(&week) {}

    /// False if no plan of the week falls into such parts.
    [[nodiscard]] static bool suits(const Week& week);

    /// Those of the touched parts that keep their rules. `merit` is the solution's value.
    void takeTouched(const MultiDaySolution& solution, Cost merit);

    [[nodiscard]] search::RoutePool& pool() override { return pool_; }
    [[nodiscard]] std::optional<search::Assignment> recombine(search::RoutePool& pool,
                                                              const search::Assignment& incumbent, size_t mostParts,
                                                              const std::function<bool()>& mustStop) const override;

private:
    const Week* week_;
    search::RoutePool pool_;
    search::IndexSet drivers_;
    Tour part_;
};

} // namespace routewright::week
