#include "maps/map_furniture.h"

#include "maps/base_painter.h"
#include "maps/marker_painter.h"

#include <QCoreApplication>
#include <QPainter>
#include <QtMath>

#include <algorithm>
#include <array>

namespace routewright::maps {
namespace {

void useSmallFont(QPainter& painter, int pixels) {
    QFont font = painter.font();
    font.setPixelSize(pixels);
    font.setWeight(QFont::Normal);
    painter.setFont(font);
}

void paintPlate(QPainter& painter, const QRectF& box, const MapStyle& style, double cornerRadius) {
    QColor plate = style.paper;
    plate.setAlpha(220);
    painter.setPen(Qt::NoPen);
    painter.setBrush(plate);
    painter.drawRoundedRect(box, cornerRadius, cornerRadius);
}

} // namespace

void paintLegend(QPainter& painter, const MapScene& scene, const Camera& camera, const MapStyle& style) {
    constexpr std::array names{QT_TRANSLATE_NOOP("Map", "Depot"),    QT_TRANSLATE_NOOP("Map", "Recharger"),
                               QT_TRANSLATE_NOOP("Map", "Driver"),   QT_TRANSLATE_NOOP("Map", "Customer"),
                               QT_TRANSLATE_NOOP("Map", "Pickup"),   QT_TRANSLATE_NOOP("Map", "Left over"),
                               QT_TRANSLATE_NOOP("Map", "Carrier"),  QT_TRANSLATE_NOOP("Map", "Declined"),
                               QT_TRANSLATE_NOOP("Map", "Recharge"), QT_TRANSLATE_NOOP("Map", "Layover"),
                               QT_TRANSLATE_NOOP("Map", "Break")};
    constexpr double markerWidth = 24;
    constexpr double gap = 10;
    useSmallFont(painter, 11);
    std::vector<std::tuple<MarkerKind, QColor, QString>> entries;
    for (size_t index = 0; index < names.size(); ++index) {
        const auto kind = static_cast<MarkerKind>(index);
        if (kind == MarkerKind::Customer && !scene.fillKey.empty()) {
            for (const auto& [fill, meaning] : scene.fillKey) {
                entries.emplace_back(kind, fill, meaning);
            }
        } else if (std::ranges::contains(scene.markers, kind, &Marker::kind)) {
            entries.emplace_back(kind, style.customer, QCoreApplication::translate("Map", names[index]));
        }
    }
    double width = 4;
    for (const auto& entry : entries) {
        width += markerWidth + painter.fontMetrics().horizontalAdvance(std::get<QString>(entry)) + gap;
    }
    const QRectF box(10, camera.viewport().height() - 36, width, 26);
    paintPlate(painter, box, style, 6);
    double x = box.left() + 4;
    for (const auto& [kind, colour, name] : entries) {
        const double radius = kind == MarkerKind::Depot ? 3 : 4.5;
        paintMarker(painter, {x + (markerWidth / 2), box.center().y()}, kind, colour, radius, style);
        painter.setPen(style.ink);
        painter.drawText(QRectF(x + markerWidth, box.top(), width, box.height()), Qt::AlignVCenter, name);
        x += markerWidth + painter.fontMetrics().horizontalAdvance(name) + gap;
    }
}

void paintFooter(QPainter& painter, const Camera& camera, const MapStyle& style, bool showsStreets, bool inMiles) {
    if (camera.isPlanar()) {
        return;
    }
    useSmallFont(painter, 10);
    const QPointF corner(camera.viewport().width(), camera.viewport().height());
    const QString credit =
        showsStreets ? QStringLiteral("© OpenStreetMap contributors") : QStringLiteral("Natural Earth, GeoNames");
    const QSizeF size(painter.fontMetrics().horizontalAdvance(credit) + 10, 16);
    const QRectF box(corner - QPointF(size.width(), size.height()), size);
    paintPlate(painter, box, style, 0);
    painter.setPen(showsStreets ? style.ink : style.townName);
    painter.drawText(box, Qt::AlignCenter, credit);

    const double equator = inMiles ? 24'901.46 : 40'075.02;
    const double perPixel =
        equator * std::cos(qDegreesToRadians(toLongitudeLatitude(camera.centre()).y())) / camera.scale();
    const double length = roundStepBelow(100 * perPixel);
    const QPointF right = corner - QPointF(10, 24);
    const QPointF left = right - QPointF(length / perPixel, 0);
    painter.setPen(QPen(style.ink, 1));
    painter.drawPolyline(QPolygonF({left - QPointF(0, 4), left, right, right - QPointF(0, 4)}));
    painter.drawText(QRectF(left - QPointF(0, 16), right), Qt::AlignCenter,
                     QString::number(length) + (inMiles ? QStringLiteral(" mi") : QStringLiteral(" km")));
}

} // namespace routewright::maps
