#pragma once

#include "downloads/mirror.h"
#include "downloads/regions.h"
#include "travel/longitudes.h"

#include <filesystem>

/// Getting a scenario's roads, in two steps so that the planner sees the size in between. Both are slow, report to the
/// watch, need its cache folder, and throw a Failure.
namespace routewright::downloads {

inline constexpr std::string_view credit = "Map data © OpenStreetMap contributors (ODbL), as extracts by Geofabrik.";

struct RoadOffer {
    Mirror mirror;
    Region region;
    Bounds area; ///< That will be kept.
    std::uintmax_t size = 0;
    std::uintmax_t missing = 0; ///< What the cache lacks of it.

    /// The region, and what is to be downloaded.
    [[nodiscard]] std::string text() const;
};

/// Asks the server for its index and for one file's size. It learns nothing of the places but that file's name.
[[nodiscard]] RoadOffer offerFor(const Scenario& scenario, const Mirror& mirror);

/// Downloads the region and cuts out the area. Without a target, that goes to the user's data folder, since projects
/// refer to it by its path and a cache may be deleted. Returns its full path.
[[nodiscard]] std::filesystem::path getRoads(const RoadOffer& offer, std::filesystem::path target = {});

} // namespace routewright::downloads
