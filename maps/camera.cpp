#include "maps/camera.h"

#include <QtMath>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace routewright::maps {
namespace {

constexpr double tilePixels = 256;
constexpr double closestZoomLevel = 18;
constexpr double closestFittedZoomLevel = 14;
constexpr double turn = 2 * std::numbers::pi;

} // namespace

QPointF toWorld(QPointF position, bool planar) {
    if (planar) {
        return {position.x(), -position.y()};
    }
    const double latitude = qDegreesToRadians(std::clamp(position.y(), -85.05, 85.05));
    return {(position.x() + 180) / 360, 0.5 - (std::asinh(std::tan(latitude)) / turn)};
}

QPointF toLongitudeLatitude(QPointF world) {
    return {std::remainder((world.x() * 360) - 180, 360),
            qRadiansToDegrees(std::atan(std::sinh((0.5 - world.y()) * turn)))};
}

double Camera::zoomLevel() const {
    return std::log2(scale_ / tilePixels);
}

QRectF Camera::visibleWorld(double marginInPixels) const {
    const QPointF margin(marginInPixels, marginInPixels);
    return {toWorld(-margin), toWorld(middle() * 2 + margin)};
}

QPointF Camera::nearestTo(QPointF other, QPointF world) const {
    return planar_ ? world : world + QPointF(std::round(other.x() - world.x()), 0);
}

std::vector<Camera> Camera::sides() const {
    std::vector<Camera> cameras{*this};
    if (const QRectF visible = visibleWorld(); !planar_ && (visible.left() < 0 || visible.right() > 1)) {
        cameras.emplace_back(*this).centre_.rx() += visible.left() < 0 ? 1 : -1;
    }
    return cameras;
}

void Camera::setViewport(QSizeF size) {
    viewport_ = size.expandedTo({1, 1});
    keepWithinLimits();
}

void Camera::fit(const QRectF& world, bool planar) {
    constexpr double usedShare = 0.86;
    const double unitsPerPixel =
        std::max(world.width() / viewport_.width(), world.height() / viewport_.height()) / usedShare;
    planar_ = planar;
    centre_ = world.center();
    if (planar) {
        scale_ = unitsPerPixel > 0 ? 1 / unitsPerPixel : 10;
    } else {
        scale_ = 1 / std::max(unitsPerPixel, 1 / (tilePixels * std::exp2(closestFittedZoomLevel)));
    }
    fittedScale_ = scale_;
    keepWithinLimits();
}

void Camera::panBy(QPointF pixels) {
    centre_ -= pixels / scale_;
    keepWithinLimits();
}

void Camera::zoomAt(QPointF screen, double factor) {
    const QPointF anchor = toWorld(screen);
    scale_ *= factor;
    keepWithinLimits();
    panBy(screen - toScreen(anchor));
}

void Camera::keepWithinLimits() {
    if (planar_) {
        scale_ = std::clamp(scale_, fittedScale_ / 8, fittedScale_ * 2000);
        return;
    }
    const double widest = std::max({viewport_.width(), viewport_.height(), tilePixels});
    scale_ = std::clamp(scale_, widest, tilePixels * std::exp2(closestZoomLevel));
    const QPointF half = middle() / scale_;
    centre_ = {centre_.x() - std::floor(centre_.x()), std::clamp(centre_.y(), half.y(), 1 - half.y())};
}

} // namespace routewright::maps
