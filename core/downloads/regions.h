#pragma once

#include "domain/scenario.h"

#include <span>
#include <string>
#include <string_view>

namespace routewright::downloads {

/// An extract that Geofabrik's index lists.
struct Region {
    std::string name;
    std::string url; ///< As the index has it, on whatever host.
    /// Set if it is a continent: why nothing smaller will do.
    std::string caution;
};

/// The region of index-v1.json with the least area that covers all the places. Throws a Failure if there is none.
[[nodiscard]] Region smallestRegionFor(std::span<const Place> places, std::string_view index);

} // namespace routewright::downloads
