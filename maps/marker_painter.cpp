#include "maps/marker_painter.h"

#include <QPainter>
#include <QPainterPath>

#include <algorithm>
#include <initializer_list>

namespace routewright::maps {
namespace {

void drawShape(QPainter& painter, QPointF at, double size, std::initializer_list<QPointF> corners) {
    QPolygonF shape;
    for (const QPointF corner : corners) {
        shape.append(at + corner * size);
    }
    painter.drawPolygon(shape);
}

void drawBadge(QPainter& painter, QPointF at, double size, const QColor& colour, const QColor& ink,
               std::initializer_list<QPointF> glyph) {
    painter.setBrush(colour);
    painter.drawRoundedRect(QRectF(at - QPointF(size, size), QSizeF(size, size) * 2), size * 0.4, size * 0.4);
    painter.setPen(Qt::NoPen);
    painter.setBrush(ink);
    drawShape(painter, at, size * 0.62, glyph);
}

void drawMoon(QPainter& painter, QPointF at, double size, const QColor& colour, const MapStyle& style) {
    painter.setPen(QPen(colour, 1.4));
    painter.setBrush(style.paper);
    painter.drawEllipse(at, size, size);
    QPainterPath disc;
    disc.addEllipse(at, size * 0.62, size * 0.62);
    painter.fillPath(disc.subtracted(disc.translated(size * 0.42, -size * 0.3)), colour);
}

void drawPause(QPainter& painter, QPointF at, double size, const QColor& colour, const MapStyle& style) {
    painter.setPen(QPen(colour, 1.4));
    painter.setBrush(style.paper);
    painter.drawEllipse(at, size, size);
    for (const double left : {-0.42, 0.12}) {
        painter.fillRect(QRectF(at + QPointF(left, -0.48) * size, QSizeF(0.3, 0.96) * size), colour);
    }
}

void drawPerson(QPainter& painter, QPointF at, double size) {
    painter.drawChord(QRectF(at + QPointF(-0.85, 0) * size, QSizeF(1.7, 2) * size), 0, 180 * 16);
    painter.drawEllipse(at - QPointF(0, 0.45 * size), 0.52 * size, 0.52 * size);
}

} // namespace

void paintMarker(QPainter& painter, QPointF at, MarkerKind kind, const QColor& colour, double radius,
                 const MapStyle& style) {
    const double large = std::max(radius * 1.3, 5.5);
    const std::initializer_list<QPointF> bolt{{0.3, -1.15}, {-0.7, 0.2}, {-0.05, 0.2},
                                              {-0.3, 1.15}, {0.7, -0.2}, {0.05, -0.2}};
    painter.setPen(QPen(style.paper, radius < 3.5 ? 0.8 : 1.4));
    painter.setBrush(colour);
    switch (kind) {
    case MarkerKind::Depot:
        drawBadge(painter, at, std::clamp(radius * 2.4, 8.0, 11.0), style.ink, style.paper,
                  {{-1, 0.9},
                   {-1, -0.3},
                   {0, -1},
                   {1, -0.3},
                   {1, 0.9},
                   {0.45, 0.9},
                   {0.45, 0.05},
                   {-0.45, 0.05},
                   {-0.45, 0.9}});
        break;
    case MarkerKind::Recharger:
        painter.setPen(QPen(style.recharger, 1));
        drawBadge(painter, at, std::clamp(radius * 1.3, 5.5, 7.0), style.paper, style.recharger, bolt);
        break;
    case MarkerKind::Recharge:
        drawBadge(painter, at, std::clamp(radius * 1.3, 6.0, 7.5), colour, style.paper, bolt);
        break;
    case MarkerKind::Layover:
        drawMoon(painter, at, std::clamp(radius * 1.3, 6.0, 7.5), colour, style);
        break;
    case MarkerKind::Break:
        drawPause(painter, at, std::clamp(radius * 1.3, 6.0, 7.5), colour, style);
        break;
    case MarkerKind::DriverHome:
        drawPerson(painter, at, std::clamp(radius * 1.7, 6.5, 8.0));
        break;
    case MarkerKind::Customer:
        painter.drawEllipse(at, radius, radius);
        break;
    case MarkerKind::Pickup:
        drawShape(painter, at, radius * 1.45, {{0, -1}, {0.95, 0.7}, {-0.95, 0.7}});
        break;
    case MarkerKind::Unserved:
        painter.setBrush(style.alarm);
        painter.drawEllipse(at, large + 1, large + 1);
        painter.setPen(QPen(style.paper, 1.6, Qt::SolidLine, Qt::RoundCap));
        for (const QPointF arm : {QPointF(0.42, 0.42), QPointF(0.42, -0.42)}) {
            painter.drawLine(at - arm * large, at + arm * large);
        }
        break;
    case MarkerKind::Outsourced:
        painter.setPen(QPen(style.ink, 1.2));
        painter.setBrush(style.carrier);
        drawShape(painter, at, radius * 1.35, {{0, -1}, {1, 0}, {0, 1}, {-1, 0}});
        break;
    case MarkerKind::Declined:
        painter.setPen(QPen(style.townName, 1.4));
        painter.setBrush(style.paper);
        painter.drawEllipse(at, radius * 0.85, radius * 0.85);
        break;
    }
}

} // namespace routewright::maps
