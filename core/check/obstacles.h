#pragma once

#include "domain/scenario.h"

#include <cstdint>
#include <optional>
#include <string>

namespace routewright {

/// What keeps one driver from doing a job as their only one.
struct Obstacle {
    /// In the order that they are looked for, so a later kind is a nearer miss.
    enum class Kind : std::uint8_t { Day, Skill, Stock, Weight, Volume, Road, Window, Waiting, Return, Length };

    Kind kind = Kind::Day;
    double shortfall = 0; ///< In the kind's own unit, for finding the nearest miss.
    std::string reason;
    std::string remedy;
};

[[nodiscard]] std::optional<Obstacle> obstacleAlone(const Scenario& scenario, const Job& job, const Driver& driver);

} // namespace routewright
