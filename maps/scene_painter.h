#pragma once

#include "maps/label_placer.h"
#include "maps/map_style.h"
#include "maps/scene_layout.h"

namespace routewright::maps {

/// Paints one frame of a projected scene.
class ScenePainter {
public:
    ScenePainter(QPainter& painter, const MapScene& scene, const SceneLayout& layout, const Camera& camera,
                 const MapStyle& style);

    /// Everything, with the selected route in front and numbered, and the rest faded behind it.
    void paintScene(MapTarget selection);

    /// Only what sets the target off from the scene beneath.
    void paintHover(MapTarget hover);

    void paintSketch(const Sketch& sketch);
    /// Claims the room of the names that paintScene() writes, without writing them.
    void reserveNames(LabelPlacer& placer) const;

private:
    void paintTerritories();
    void paintRoute(int route, double width, bool cased);
    void paintArrows(int route, double size);
    void paintLinks(int selectedRoute);
    void paintMarkers(int exceptRoute);
    void paintNumberedStops(int route);
    void paintCluster(const SceneLayout::Spot& spot);
    void paintNames(int selectedRoute);
    void paintWarnings(int selectedRoute);
    void paintPinsAndChoices(int selectedRoute);
    void paintRing(int marker);
    [[nodiscard]] QRectF nameBox(const SceneLayout::Spot& spot) const;
    [[nodiscard]] QPointF partnerOf(const Marker& marker) const;
    [[nodiscard]] QColor colourOf(const Marker& marker) const;

    QPainter* painter_;
    const MapScene* scene_;
    const SceneLayout* layout_;
    const Camera* camera_;
    const MapStyle* style_;
};

} // namespace routewright::maps
