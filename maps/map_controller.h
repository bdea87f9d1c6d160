#pragma once

#include "maps/base_map.h"
#include "maps/map_style.h"
#include "maps/scene_layout.h"
#include "maps/street_map.h"
#include "maps/tile_source.h"

#include <QFutureWatcher>
#include <QGeoCoordinate>
#include <QObject>

class QPainter;

namespace routewright::maps {

/// The map's state: the scene, the camera and what is pointed at. QML sends it gestures, and its layers paint from it.
class MapController : public QObject {
    Q_OBJECT
    QML_ELEMENT
    QML_UNCREATABLE("It belongs to the MapView")
    Q_PROPERTY(QGeoCoordinate centre READ centre NOTIFY cameraMoved)
    Q_PROPERTY(double zoomLevel READ zoomLevel NOTIFY cameraMoved)
    Q_PROPERTY(bool planar READ isPlanar NOTIFY cameraMoved)
    Q_PROPERTY(QColor veil READ veil NOTIFY sceneChanged)
    Q_PROPERTY(routewright::maps::TileSource* tiles READ tiles CONSTANT)

public:
    explicit MapController(QObject* parent = nullptr);

    [[nodiscard]] QGeoCoordinate centre() const;
    [[nodiscard]] double zoomLevel() const { return camera_.zoomLevel(); }
    [[nodiscard]] bool isPlanar() const { return camera_.isPlanar(); }
    [[nodiscard]] const Camera& camera() const { return camera_; }
    [[nodiscard]] TileSource* tiles() { return &tiles_; }

    /// Laid over the street tiles, whose own colours would drown the routes.
    [[nodiscard]] QColor veil() const;

    /// Clears the selection and the hover, whose indices it outdates.
    void setScene(MapScene scene);
    void setSelection(MapTarget target);
    void setHover(MapTarget target);
    void setSketch(Sketch sketch);
    void setDark(bool dark);
    void setInMiles(bool inMiles);
    void setStreets(const QFuture<std::shared_ptr<const StreetMap>>& streets);

    /// Shows the whole scene, and keeps doing so through resizes until the user moves the map.
    void fit();

    /// Moves the map only if the target is off the screen.
    void reveal(MapTarget target);

    [[nodiscard]] MapTarget targetAt(QPointF point) const { return layout_.targetAt(scene_, point, selection_.route); }

    Q_INVOKABLE void setViewport(double width, double height);
    Q_INVOKABLE void panBy(double x, double y);
    Q_INVOKABLE void zoomAt(QPointF point, double factor);
    Q_INVOKABLE void pointAt(QPointF point);
    Q_INVOKABLE void leave();
    Q_INVOKABLE void tapAt(QPointF point);

    void paintBase(QPainter& painter) const;
    void paintScene(QPainter& painter) const;
    void paintHover(QPainter& painter) const;

signals:
    void cameraMoved();
    void baseChanged();
    void sceneChanged();
    /// In place of sceneChanged(), where the picture has only shifted.
    void panned(QPointF pixels);
    void hoverChanged();
    void pointed(routewright::maps::MapTarget target, QPointF point);
    void tapped(routewright::maps::MapTarget target);

private:
    void onCameraMoved();
    void followCamera();

    MapScene scene_;
    Camera camera_;
    SceneLayout layout_;
    MapTarget selection_;
    MapTarget hover_;
    Sketch sketch_;
    const MapStyle* style_ = &MapStyle::of(false);
    bool inMiles_ = false;
    bool followsScene_ = true;
    TileSource tiles_{this};
    QFutureWatcher<std::shared_ptr<const BaseMap>> baseMap_;
    QFutureWatcher<std::shared_ptr<const StreetMap>> comingStreets_;
    std::shared_ptr<const StreetMap> streets_;
};

} // namespace routewright::maps
