#pragma once

#include "maps/base_map.h"
#include "maps/map_scene.h"

#include <QImage>

namespace routewright::maps {

/// A small picture of a scene on the built-in base map. It may be made on any thread.
[[nodiscard]] QImage thumbnailOf(const MapScene& scene, const BaseMap& base, QSize size, double pixelRatio, bool dark);

} // namespace routewright::maps
