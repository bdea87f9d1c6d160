#pragma once

#include "ui/document/document.h"

#include <QRectF>

class QPainter;

namespace routewright::ui {

/// Minutes to pixels.
struct TimeScale {
    double firstMinute = 0;
    double left = 0; ///< Where the first minute is.
    double pixelsPerMinute = 1;

    [[nodiscard]] double xOf(double minute) const { return left + ((minute - firstMinute) * pixelsPerMinute); }
    [[nodiscard]] double minuteAt(double x) const { return firstMinute + ((x - left) / pixelsPerMinute); }
};

/// The clock along `ruler`, and its grid lines down to `bottom`.
void paintRuler(QPainter& painter, const TimeScale& scale, const QRectF& ruler, double bottom);

/// One route: thin for driving, dotted for waiting, and a block for each service.
void paintRouteBar(QPainter& painter, const TimeScale& scale, const QRectF& row, const Document& document, int route);

void paintTimelineKey(QPainter& painter, const QRectF& box);

} // namespace routewright::ui
