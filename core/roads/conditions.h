#pragma once

#include "roads/road_user.h"

namespace routewright::roads {

enum class When : std::uint8_t { Never, Sometimes, Always };

/// One "value @ condition" of a conditional tag. A condition that cannot be read holds sometimes.
struct Clause {
    std::string_view value;
    When when = When::Sometimes;
    bool isForCalls = false; ///< It holds only for those who deliver there.
};

/// Those that can hold for that user, in the tag's order. Of several that do, the last counts.
[[nodiscard]] std::vector<Clause> clausesIn(std::string_view tag, const RoadUser& user);

/// The heaviest axle of a vehicle of that weight.
[[nodiscard]] inline double axleTonnesOf(const Vehicle& vehicle) {
    constexpr double legalMost = 11.5;
    return std::min(legalMost, 0.65 * vehicle.tonnes);
}

} // namespace routewright::roads
