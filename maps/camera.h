#pragma once

#include <QPointF>
#include <QRectF>
#include <QSizeF>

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
