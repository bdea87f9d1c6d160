#include "maps/map_controller.h"

#include "maps/base_painter.h"
#include "maps/map_furniture.h"
#include "maps/scene_painter.h"

#include <QPainter>

namespace routewright::maps {

MapController::MapController(QObject* parent) : QObject(parent) {
    connect(&baseMap_, &QFutureWatcherBase::finished, this, &MapController::baseChanged);
    connect(&tiles_, &TileSource::changed, this, &MapController::sceneChanged);
    connect(&tiles_, &TileSource::changed, this, &MapController::hoverChanged);
    connect(&comingStreets_, &QFutureWatcherBase::finished, this, [this] {
        streets_ = comingStreets_.isCanceled() ? nullptr : comingStreets_.result();
        emit baseChanged();
        emit hoverChanged();
    });
    baseMap_.setFuture(BaseMap::load());
}

QGeoCoordinate MapController::centre() const {
    const QPointF position = toLongitudeLatitude(isPlanar() ? QPointF(0.5, 0.5) : camera_.centre());
    return {position.y(), position.x()};
}

QColor MapController::veil() const {
    QColor colour = style_->land;
    colour.setAlphaF(style_ == &MapStyle::of(true) ? 0.72F : 0.4F);
    return colour;
}

void MapController::setScene(MapScene scene) {
    scene_ = projected(std::move(scene));
    layout_ = SceneLayout(scene_, camera_);
    selection_ = hover_ = {};
    emit sceneChanged();
    emit hoverChanged();
}

void MapController::setSelection(MapTarget target) {
    if (std::exchange(selection_, target) != target) {
        emit sceneChanged();
        emit hoverChanged();
    }
}

void MapController::setHover(MapTarget target) {
    if (std::exchange(hover_, target) != target) {
        emit hoverChanged();
    }
}

void MapController::setSketch(Sketch sketch) {
    sketch_ = std::move(sketch);
    emit hoverChanged();
}

void MapController::setDark(bool dark) {
    style_ = &MapStyle::of(dark);
    onCameraMoved();
}

void MapController::setInMiles(bool inMiles) {
    if (std::exchange(inMiles_, inMiles) != inMiles) {
        emit hoverChanged();
    }
}

void MapController::setStreets(const QFuture<std::shared_ptr<const StreetMap>>& streets) {
    comingStreets_.setFuture(streets);
}

void MapController::fit() {
    followsScene_ = true;
    if (!scene_.markers.empty()) {
        camera_.fit(boundsOf(scene_), scene_.planar);
    }
    onCameraMoved();
}

void MapController::reveal(MapTarget target) {
    QPointF world;
    if (target.marker >= 0) {
        world = scene_.markers[target.marker].position;
    } else if (target.route >= 0 && layout_.legs[target.route].isEmpty() &&
               !scene_.routes[target.route].points.isEmpty()) {
        QPolygonF line = scene_.routes[target.route].points;
        for (qsizetype next = 1; next < line.size(); ++next) {
            line[next] = camera_.nearestTo(line[next - 1], line[next]);
        }
        world = line.boundingRect().center();
    } else {
        return;
    }
    if (!camera_.visibleWorld(-10).contains(camera_.nearest(world))) {
        const QPointF shift = camera_.toScreen(camera_.centre()) - camera_.pixelOf(world);
        panBy(shift.x(), shift.y());
    }
}

void MapController::setViewport(double width, double height) {
    camera_.setViewport({width, height});
    if (followsScene_) {
        fit();
    } else {
        onCameraMoved();
    }
}

void MapController::panBy(double x, double y) {
    followsScene_ = false;
    const QPointF anchor = camera_.centre();
    const QPointF before = camera_.toScreen(anchor);
    camera_.panBy({x, y});
    followCamera();
    emit panned(camera_.pixelOf(anchor) - before);
}

void MapController::zoomAt(QPointF point, double factor) {
    followsScene_ = false;
    camera_.zoomAt(point, factor);
    onCameraMoved();
}

void MapController::pointAt(QPointF point) {
    emit pointed(targetAt(point), point);
}

void MapController::leave() {
    emit pointed({}, {});
}

void MapController::tapAt(QPointF point) {
    emit tapped(targetAt(point));
}

void MapController::onCameraMoved() {
    followCamera();
    emit sceneChanged();
}

void MapController::followCamera() {
    layout_ = SceneLayout(scene_, camera_);
    emit cameraMoved();
    emit baseChanged();
    emit hoverChanged();
}

void MapController::paintBase(QPainter& painter) const {
    if (isPlanar()) {
        paintGrid(painter, camera_, *style_);
    } else if (baseMap_.future().isFinished()) {
        LabelPlacer placer;
        ScenePainter(painter, scene_, layout_, camera_, *style_).reserveNames(placer);
        paintLand(painter, *baseMap_.result(), camera_, *style_, streets_ != nullptr);
        for (const Camera& side : streets_ ? camera_.sides() : std::vector<Camera>()) {
            streets_->paint(painter, side, *style_);
            streets_->paintNames(painter, side, *style_, placer);
        }
        paintPlaceNames(painter, *baseMap_.result(), camera_, *style_, placer);
    } else {
        painter.fillRect(QRectF({}, camera_.viewport()), style_->land);
    }
}

void MapController::paintScene(QPainter& painter) const {
    ScenePainter(painter, scene_, layout_, camera_, *style_).paintScene(selection_);
}

void MapController::paintHover(QPainter& painter) const {
    // The selected route is already in front, with its numbers.
    const MapTarget target{.marker = hover_.marker, .route = hover_.route == selection_.route ? -1 : hover_.route};
    ScenePainter scenePainter(painter, scene_, layout_, camera_, *style_);
    scenePainter.paintHover(target);
    scenePainter.paintSketch(sketch_);
    // Here, because this layer never slides.
    paintLegend(painter, scene_, camera_, *style_);
    paintFooter(painter, camera_, *style_, tiles_.isReachable() || streets_, inMiles_);
}

} // namespace routewright::maps
