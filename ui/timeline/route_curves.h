#pragma once

#include "ui/timeline/timeline_painter.h"

#include <QColor>
#include <QPolygonF>

namespace routewright::ui {

/// Something that rises and falls along a route, between zero and a limit.
struct RouteCurve {
    QString title;
    QString range; ///< Its extreme and its limit, in words.
    QColor colour;
    double limit = 0;
    QPolygonF points; ///< Minutes, and the value then.
};

/// The battery, and the driver's legal clocks or the work since the last layover, where the route has such limits.
[[nodiscard]] std::vector<RouteCurve> curvesOf(const ShownPlan& plan, int route);

void paintCurveName(QPainter& painter, const QRectF& box, const RouteCurve& curve);
void paintCurve(QPainter& painter, const TimeScale& scale, const QRectF& lane, const RouteCurve& curve);

} // namespace routewright::ui
