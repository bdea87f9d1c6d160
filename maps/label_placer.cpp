#include "maps/label_placer.h"

#include <QPainter>
#include <QStaticText>

#include <algorithm>

namespace routewright::maps {

bool LabelPlacer::claim(const QRectF& box) {
    if (std::ranges::any_of(taken_, [&](const QRectF& other) { return other.intersects(box); })) {
        return false;
    }
    taken_.push_back(box);
    return true;
}

void drawHaloText(QPainter& painter, const QRectF& box, const QString& text, const QColor& colour, const QColor& halo) {
    QStaticText laidOut(text);
    laidOut.setTextFormat(Qt::PlainText);
    painter.setPen(halo);
    for (const QPointF offset : {QPointF(-1, 0), QPointF(1, 0), QPointF(0, -1), QPointF(0, 1)}) {
        painter.drawStaticText(box.topLeft() + offset, laidOut);
    }
    painter.setPen(colour);
    painter.drawStaticText(box.topLeft(), laidOut);
}

} // namespace routewright::maps
