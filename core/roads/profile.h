#pragma once

#include "roads/access.h"

#include <array>

namespace routewright::roads {

/// Whether a vehicle may stand on a road to make a call.
enum class Frontage : std::uint8_t { None, Street, Service, Private };

/// What a way's tags mean for a vehicle. The pairs are for along the way, and against it.
struct WayRule {
    std::array<float, 2> speeds{}; ///< In km/h. 0 where it may not drive.
    float crossingSeconds = 0;     ///< Of a ferry that has a duration, in place of the speeds.
    std::array<bool, 2> isLocal{}; ///< Only for the first or the last part of a leg.
    bool isFerry = false;
    Frontage frontage = Frontage::None;
};

/// What all of an extract's tags mean for a vehicle. Vehicles for which they mean the same drive the same roads.
struct RoadRules {
    RoadRules(const Extract& extract, const RoadUser& user);

    [[nodiscard]] std::string checksum() const;

    // By tag set.
    std::vector<WayRule> ways;
    std::vector<Permission> nodes;
    std::vector<TurnRule> turns;
    int secondsToTurnBack;
};

} // namespace routewright::roads
