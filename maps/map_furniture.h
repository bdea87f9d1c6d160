#pragma once

#include "maps/camera.h"
#include "maps/map_scene.h"
#include "maps/map_style.h"

class QPainter;

/// What stays put at the map's edges.
namespace routewright::maps {

/// Only the kinds of marker that the scene has.
void paintLegend(QPainter& painter, const MapScene& scene, const Camera& camera, const MapStyle& style);

/// The scale and the data's credit. OpenStreetMap's must be visible whenever its tiles are.
void paintFooter(QPainter& painter, const Camera& camera, const MapStyle& style, bool showsStreets, bool inMiles);

} // namespace routewright::maps
