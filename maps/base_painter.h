#pragma once

#include "maps/base_map.h"
#include "maps/camera.h"
#include "maps/label_placer.h"
#include "maps/map_style.h"

namespace routewright::maps {

/// Land, water and borders.
/// Under streets, it leaves out the built-up areas and inner borders, which would only confuse them.
void paintLand(QPainter& painter, const BaseMap& map, const Camera& camera, const MapStyle& style,
               bool hasStreets = false);

/// As many names of countries and towns as fit in the room that is left.
void paintPlaceNames(QPainter& painter, const BaseMap& map, const Camera& camera, const MapStyle& style,
                     LabelPlacer& placer);

/// For scenarios on a plane.
void paintGrid(QPainter& painter, const Camera& camera, const MapStyle& style);

/// 1, 2 or 5 times a power of ten: the largest not above `limit`.
[[nodiscard]] double roundStepBelow(double limit);

} // namespace routewright::maps
