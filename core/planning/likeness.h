#pragma once

#include "domain/units.h"
#include "routewright/load.h"
#include "routewright/plan.h"

#include <expected>
#include <filesystem>

namespace routewright::planning {

/// A scenario that is to be planned like an earlier week.
struct Likeness {
    /// With the usual driver, days and time of each returning customer, where the table has none of its own.
    LoadResult filled;
    /// The same, with a price for each change that has none: twice what a delivery costs on average.
    LoadResult priced;
    Plan start; ///< The earlier routes with this week's jobs, for `priced`. It may break rules.
    int returningCustomers = 0;
    int newCustomers = 0;
    std::optional<Cost> assumedPrice;

    /// For a person: who is returning, and any assumed price.
    [[nodiscard]] std::string text() const;
    /// A plan of `priced` as one of `filled`, so that no assumed price is part of its cost.
    [[nodiscard]] Plan withoutAssumedPrices(Plan plan) const;
};

/// Customers are known by their `customer`, or else their id, and dates by their weekdays.
[[nodiscard]] std::expected<Likeness, Problem> likenessTo(const Scenario& scenario, const Plan& earlier);
/// The file is a plan.json or a project.
[[nodiscard]] std::expected<Likeness, Problem> likenessTo(const Scenario& scenario, const std::filesystem::path& file);

} // namespace routewright::planning
