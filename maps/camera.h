#pragma once

#include <QPointF>
#include <QRectF>
#include <QSizeF>

#include <vector>

namespace routewright::maps {

/// Scene positions to world coordinates, whose y grows downwards: Web Mercator on the unit square, or the plane itself.
[[nodiscard]] QPointF toWorld(QPointF position, bool planar);
[[nodiscard]] QPointF toLongitudeLatitude(QPointF world);

/// Which part of the world is on the screen. On the globe it keeps to the limits that a Qt Location map imposes,
/// so that the painted layers and the tiles never drift apart.
class Camera {
public:
    [[nodiscard]] bool isPlanar() const { return planar_; }
    [[nodiscard]] QPointF centre() const { return centre_; }
    [[nodiscard]] QSizeF viewport() const { return viewport_; }

    /// Pixels for each world unit.
    [[nodiscard]] double scale() const { return scale_; }

    /// As tile servers count it.
    [[nodiscard]] double zoomLevel() const;

    [[nodiscard]] QPointF toScreen(QPointF world) const { return (world - centre_) * scale_ + middle(); }
    [[nodiscard]] QPointF toWorld(QPointF screen) const { return (screen - middle()) / scale_ + centre_; }
    [[nodiscard]] QRectF visibleWorld(double marginInPixels = 0) const;

    /// The globe repeats to the east and west. This is the point where it lies nearest to the middle of the screen.
    [[nodiscard]] QPointF nearest(QPointF world) const { return nearestTo(centre_, world); }
    [[nodiscard]] QPointF nearestTo(QPointF other, QPointF world) const;
    [[nodiscard]] QPointF pixelOf(QPointF world) const { return toScreen(nearest(world)); }

    /// Itself, and if the 180th meridian is in view, a camera that puts the other side where it belongs.
    [[nodiscard]] std::vector<Camera> sides() const;

    void setViewport(QSizeF size);
    void fit(const QRectF& world, bool planar);
    void panBy(QPointF pixels);

    /// What is under `screen` stays there.
    void zoomAt(QPointF screen, double factor);

private:
    [[nodiscard]] QPointF middle() const { return {viewport_.width() / 2, viewport_.height() / 2}; }
    void keepWithinLimits();

    bool planar_ = false;
    QPointF centre_{0.5, 0.5};
    double scale_ = 1024;
    double fittedScale_ = 1024;
    QSizeF viewport_{640, 480};
};

} // namespace routewright::maps
