#pragma once

#include "io/text/folder_writer.h"
#include "roads/watch.h"
#include "travel/longitudes.h"

namespace routewright::downloads {

struct NoRoadsThere : roads::Failure {
    NoRoadsThere() : Failure("The extract has no roads near the places.", "Check their positions.") {}
};

/// Writes a .osm.pbf of all nodes in the area, the ways that have one, and the restrictions, multipolygons and streets'
/// relations that have either. Those ways and relations are whole, and all tags are kept. The target appears in one
/// step, or not at all. Throws a Failure.
void cutOut(const std::filesystem::path& source, const Bounds& area, const std::filesystem::path& target,
            Privacy privacy);

/// None unless cutOut() has written the file, for an area that does not cross the 180th meridian.
[[nodiscard]] std::optional<Bounds> keptAreaOf(const std::filesystem::path& file);

} // namespace routewright::downloads
