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

/// The clock along `ruler`, and its grid lines down to `bottom`. With layovers, it begins anew each midnight.
void paintRuler(QPainter& painter, const TimeScale& scale, const QRectF& ruler, double bottom,
                const Scenario& scenario);

/// One route: thin for driving, dotted for waiting, a block for each service, green for a recharge, hollow for a
/// layover. A flexible customer's asked and widened windows lie above or below it.
void paintRouteBar(QPainter& painter, const TimeScale& scale, const QRectF& row, const Document& document, int route);

/// Returns where it ends.
double paintTimelineKey(QPainter& painter, const QRectF& box, const ShownPlan& plan);

} // namespace routewright::ui
