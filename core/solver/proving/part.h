#pragma once

#include "exact/problem.h"
#include "search/instance.h"

#include <cstdint>
#include <vector>

/// Joins the two engines: a search finds plans, and a proof bounds them.
namespace routewright::proving {

/// Tasks and vehicle types that no others have to do with, as on one day. Each part is proven alone, since one tree for
/// all would be the product of theirs. The lists are sorted, and a position in one is the exact engine's index.
struct Part {
    std::vector<int> stops;
    std::vector<int> tasks;
    std::vector<int> types;

    /// In the cheapest vehicle type that has a seat for it.
    [[nodiscard]] exact::Column columnOf(const search::Tour& tour, const exact::Problem& problem) const;
    [[nodiscard]] search::Tour tourOf(const exact::Column& column, const exact::Problem& problem) const;
    [[nodiscard]] std::vector<int> stopsOf(std::span<const int> vertices) const;
};

[[nodiscard]] std::vector<Part> independentParts(const search::Instance& instance);

[[nodiscard]] Part wholeOf(const search::Instance& instance);

/// Fewer missing tasks come before any cost, so there are two things to prove.
enum class Goal : std::uint8_t { FewestMissing, LeastCost };

/// The part's tasks and neighbours, for the solver to add vehicle types to. For the least cost, `missing` is the
/// proven number of required tasks that stay out.
[[nodiscard]] exact::Problem problemWithoutVehicles(const search::Instance& instance, const Part& part, Goal goal,
                                                    search::Urgency missing);

} // namespace routewright::proving
