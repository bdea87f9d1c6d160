#pragma once

#include "exact/limits.h"
#include "solver/week/proof/round.h"
#include "solver/week/route_rules.h"

#include <map>

namespace routewright::week {

/// One way to drive a round that keeps the route's own rules.
struct Order {
    /// When a delivery to a regular customer can start, for the route's own sake.
    struct Arrival {
        int site = 0;
        Duration offset; ///< From the departure, without waiting.
        TimeWindow window;
    };

    std::vector<int> stops;
    double cost = 0;               ///< With its lateness if no other day mattered.
    double lateness = 0;           ///< That part of the cost.
    std::vector<Arrival> arrivals; ///< By site.
    std::vector<std::int64_t> legs;
};

/// Lists the orders of rounds, and remembers them. Throws OutOfRoom for a round with too many stops or orders.
class OrderBook {
public:
    /// The arguments must outlive it.
    OrderBook(const Week& week, const exact::Limits& limits)
        : week_(&week), limits_(&limits), rules_(routeRules(week)) {}

    /// Of the round's cheapest order; infinite if it has none.
    [[nodiscard]] double leastCost(Round round);

    /// The orders below the ceiling, the cheapest first. They last until the next call for this round, or to trim().
    [[nodiscard]] std::span<const Order> below(Round round, double ceiling);

    /// True if the last call for this round left none out.
    [[nodiscard]] bool isAll(Round round, size_t count) const;

    /// Forgets everything if it takes too much memory.
    void trim();

private:
    struct Page {
        std::vector<Order> orders;
        double listedBelow = -lp::infinity; ///< Infinite if they are all there.
    };

    const Week* week_;
    const exact::Limits* limits_;
    RouteRules rules_;
    std::map<Round, Page> pages_;
    size_t bytes_ = 0;
};

} // namespace routewright::week
