#pragma once

#include "domain/scenario.h"

#include <optional>

namespace routewright {

/// How far an electric vehicle must be able to go on one charge, by way of any rechargers. It takes no heed of time or
/// of `max_leg`, so what is out of range is so for that reason alone. The scenario must outlive it.
class ElectricRange {
public:
    ElectricRange(const Scenario& scenario, const Driver& driver);

    [[nodiscard]] Distance range() const { return range_; }

    /// The least range that it lacks to do the job and get back. Zero if it is in range, or if no range would do.
    [[nodiscard]] Distance shortfall(const Job& job) const;

private:
    /// Where the battery is full, or the route over.
    struct Base {
        std::optional<int> place; ///< None for the end of a route that does not return.
        Distance needed;          ///< The range that it takes to get there from the start, or on to the end.
    };

    [[nodiscard]] Distance distance(std::optional<int> from, std::optional<int> to) const;
    [[nodiscard]] std::vector<Base> basesFrom(std::optional<int> terminal, bool outbound) const;
    [[nodiscard]] Distance neededFor(int place) const;

    const Scenario* scenario_;
    Mobility mobility_;
    Distance range_;
    std::vector<Base> outbound_;
    std::vector<Base> inbound_;
};

/// The electric vehicles of a scenario.
class ElectricFleet {
public:
    struct Shortfall {
        const Driver* driver;
        Distance missing;
        Distance range;
    };

    explicit ElectricFleet(const Scenario& scenario);

    /// None if that driver is not electric, or has the range.
    [[nodiscard]] std::optional<Shortfall> shortfallOf(int driver, const Job& job) const;

    /// That of the one that comes nearest, if there are some and the job is out of range of them all.
    [[nodiscard]] std::optional<Shortfall> shortfall(const Job& job) const;

private:
    const Scenario* scenario_;
    std::vector<std::optional<ElectricRange>> ranges_; ///< By driver.
};

/// A sentence without its subject: "is out of electric range by 37 mi: ..."
[[nodiscard]] std::string describe(const ElectricFleet::Shortfall& shortfall, DistanceUnit unit);

} // namespace routewright
