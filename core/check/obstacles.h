#pragma once

#include "check/electric_range.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace routewright {

/// What keeps one driver from doing a job as their only one.
struct Obstacle {
    /// In the order that they are looked for, so a later kind is a nearer miss.
    enum class Kind : std::uint8_t {
        Day,
        Skill,
        Stock,
        Weight,
        Volume,
        Range,
        Road,
        Window,
        Waiting,
        Return,
        Length,
    };

    Kind kind = Kind::Day;
    double shortfall = 0; ///< In the kind's own unit, for finding the nearest miss.
    std::string reason;
    std::string remedy; ///< Its first choice is exact, and enough.

    [[nodiscard]] bool isNearerMissThan(const Obstacle& other) const {
        return kind != other.kind ? kind > other.kind : shortfall < other.shortfall;
    }
};

using Obstacles = std::vector<Obstacle>;

/// A job as one driver's only one.
struct LoneJob {
    const Scenario& scenario;
    const Job& job;
    const Driver& driver;
    int row;
    const ElectricFleet& electric;
};

/// The first obstacle for the driver of that row, with the remedies for all. It leaves out the time for recharges, so
/// there may be an obstacle that it does not see.
[[nodiscard]] std::optional<Obstacle> obstacleAlone(const Scenario& scenario, const Job& job, int row,
                                                    const ElectricFleet& electric);

/// To three decimals. A figure that was rounded down would leave a remedy short.
[[nodiscard]] std::string roundedUpText(double value);

} // namespace routewright
