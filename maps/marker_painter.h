#pragma once

#include "maps/map_scene.h"
#include "maps/map_style.h"

class QPainter;

namespace routewright::maps {

/// Each kind has a shape of its own, so that none depends on colour alone. `radius` is that of a customer's dot.
void paintMarker(QPainter& painter, QPointF at, MarkerKind kind, const QColor& colour, double radius,
                 const MapStyle& style);

} // namespace routewright::maps
