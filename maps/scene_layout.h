#pragma once

#include "maps/camera.h"
#include "maps/map_scene.h"

#include <QLineF>
#include <QList>

#include <vector>

namespace routewright::maps {

/// The scene with its positions in world coordinates.
[[nodiscard]] MapScene projected(MapScene scene);

/// Of a projected scene. Across the 180th meridian it reaches beyond the unit square.
[[nodiscard]] QRectF boundsOf(const MapScene& scene);

/// What of a projected scene is on the screen, and where. Painting and hit tests share it, so they always agree.
struct SceneLayout {
    struct Spot {
        QPointF at;
        int marker = 0;
        int count = 1; ///< More for a cluster, which stands for markers too close to tell apart.
    };

    std::vector<Spot> spots;               ///< In painting order.
    std::vector<QList<QLineF>> legs;       ///< For each route, cut to the screen.
    std::vector<std::vector<int>> repeats; ///< For each of those.
    double radius = 5;                     ///< Of a customer's dot: smaller the more there are.

    SceneLayout() = default;
    SceneLayout(const MapScene& scene, const Camera& camera);

    /// The nearest marker within reach, or else the nearest route. That of `preferredRoute` wins among equals.
    [[nodiscard]] MapTarget targetAt(const MapScene& scene, QPointF point, int preferredRoute) const;

private:
    void addLegs(const RouteLine& route, const Camera& camera, const QRectF& screen);
};

/// From the point to the nearest one of the line.
[[nodiscard]] double distanceTo(const QLineF& line, QPointF point);

} // namespace routewright::maps
