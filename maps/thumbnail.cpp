#include "maps/thumbnail.h"

#include "maps/base_painter.h"
#include "maps/marker_painter.h"
#include "maps/scene_layout.h"

#include <QPainter>

namespace routewright::maps {

QImage thumbnailOf(const MapScene& scene, const BaseMap& base, QSize size, double pixelRatio, bool dark) {
    const MapStyle& style = MapStyle::of(dark);
    const MapScene inWorld = projected(scene);
    Camera camera;
    camera.setViewport(size);
    camera.fit(boundsOf(inWorld), scene.planar);

    QImage image(size * pixelRatio, QImage::Format_RGB32);
    image.setDevicePixelRatio(pixelRatio);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    if (scene.planar) {
        paintGrid(painter, camera, style);
    } else {
        paintLand(painter, base, camera, style);
    }
    const double radius = scene.markers.size() > 300 ? 1.5 : 2.4;
    for (const SceneLayout::Spot& spot : SceneLayout(inWorld, camera).spots) {
        paintMarker(painter, spot.at, inWorld.markers[spot.marker].kind, style.customer, radius, style);
    }
    return image;
}

} // namespace routewright::maps
