#include "maps/scene_painter.h"

#include "maps/marker_painter.h"

#include <QHash>
#include <QPainter>
#include <QPainterPath>

#include <algorithm>
#include <cmath>

namespace routewright::maps {
namespace {

constexpr double numberedRadius = 8.5;
constexpr int mostNamedCustomers = 40;

QFont sized(QFont font, int pixels, QFont::Weight weight) {
    font.setPixelSize(pixels);
    font.setWeight(weight);
    return font;
}

QColor readableOn(const QColor& background) {
    return qGray(background.rgb()) > 150 ? QColor(0x14181F) : QColor(Qt::white);
}

} // namespace

ScenePainter::ScenePainter(QPainter& painter, const MapScene& scene, const SceneLayout& layout, const Camera& camera,
                           const MapStyle& style)
    : painter_(&painter), scene_(&scene), layout_(&layout), camera_(&camera), style_(&style) {
    painter.setRenderHint(QPainter::Antialiasing);
}

void ScenePainter::paintScene(MapTarget selection) {
    // Qt draws lines of one pixel several times faster than any wider ones.
    const double width = layout_->radius < 3 ? 1 : layout_->radius * 0.42;
    paintTerritories();
    paintLinks(selection.route);
    painter_->setOpacity(selection.route >= 0 ? 0.28 : 1);
    for (int route = 0; route < std::ssize(scene_->routes); ++route) {
        if (route != selection.route) {
            paintRoute(route, width, false);
        }
    }
    if (selection.route >= 0) {
        paintMarkers(selection.route);
        painter_->setOpacity(1);
        paintRoute(selection.route, 3.2, true);
        paintNumberedStops(selection.route);
    } else {
        paintMarkers(-2);
    }
    paintPinsAndChoices(selection.route);
    paintNames(selection.route);
    paintWarnings(selection.route);
    paintRing(selection.marker);
}

void ScenePainter::paintHover(MapTarget hover) {
    if (hover.route >= 0) {
        paintRoute(hover.route, 3.2, true);
        for (const SceneLayout::Spot& spot : layout_->spots) {
            const Marker& marker = scene_->markers[spot.marker];
            if (spot.count == 1 && (marker.route == hover.route || marker.kind == MarkerKind::Depot)) {
                paintMarker(*painter_, spot.at, marker.kind, colourOf(marker), layout_->radius + 0.5, *style_);
            }
        }
    }
    paintRing(hover.marker);
}

void ScenePainter::paintTerritories() {
    // Far off the screen, corners would overflow the rasteriser.
    const QPolygonF screen(QRectF({}, camera_->viewport()).adjusted(-20, -20, 20, 20));
    for (const Territory& territory : scene_->territories) {
        QPolygonF outline;
        for (const QPointF corner : territory.corners) {
            outline.append(camera_->toScreen(corner));
        }
        QColor tint = territory.colour;
        tint.setAlphaF(0.16F);
        painter_->setPen(QPen(tint, 14, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter_->setBrush(tint);
        painter_->drawPolygon(screen.boundingRect().contains(outline.boundingRect()) ? outline
                                                                                     : outline.intersected(screen));
    }
}

void ScenePainter::paintRoute(int route, double width, bool cased) {
    // Leg by leg: stroking one long path that crosses itself is many times slower.
    const auto strokeLegs = [&](const QColor& colour, double penWidth, bool isDashed) {
        QPen pen(colour, penWidth, Qt::SolidLine, Qt::FlatCap);
        if (isDashed) {
            pen.setDashPattern({7 / penWidth, 3.5 / penWidth});
        }
        painter_->setPen(pen);
        for (qsizetype leg = 0; leg < layout_->legs[route].size(); ++leg) {
            if (!scene_->routes[route].repeats.empty()) {
                pen.setWidthF(penWidth - 0.8 + (1.6 * std::min(layout_->repeats[route][leg] - 1, 6)));
                painter_->setPen(pen);
            }
            painter_->drawLine(layout_->legs[route][leg]);
        }
    };
    if (cased) {
        strokeLegs(style_->paper, width + 3, false);
    }
    strokeLegs(scene_->routes[route].colour, width, scene_->routes[route].isDashed);
    paintArrows(route, 2.2 + (width * 1.2));
}

void ScenePainter::paintArrows(int route, double size) {
    constexpr double spacing = 90;
    painter_->setPen(Qt::NoPen);
    painter_->setBrush(scene_->routes[route].colour);
    double sinceLast = spacing;
    for (const QLineF& leg : layout_->legs[route]) {
        const double length = leg.length();
        sinceLast += length;
        // Along streets there may be no long piece.
        if ((length > size * 6 && sinceLast >= spacing) || (length > size * 2 && sinceLast >= 2 * spacing)) {
            const QPointF ahead = (leg.p2() - leg.p1()) * (size / length);
            const QPointF aside = QPointF(-ahead.y(), ahead.x()) * 0.85;
            const QPointF middle = leg.center();
            painter_->drawPolygon(QPolygonF(
                {middle + ahead * 1.2, middle - ahead + aside, middle - ahead * 0.5, middle - ahead - aside}));
            sinceLast = 0;
        }
    }
}

/// As a bow, which no leg is, and which stays visible where a route drives straight from one to the other.
void ScenePainter::paintLinks(int selectedRoute) {
    constexpr size_t mostSpots = 1000;
    if (!scene_->linksPartners || layout_->spots.size() > mostSpots) {
        return;
    }
    painter_->setBrush(Qt::NoBrush);
    for (const SceneLayout::Spot& spot : layout_->spots) {
        const Marker& marker = scene_->markers[spot.marker];
        if (marker.partner < 0) {
            continue;
        }
        const QPointF other = partnerOf(marker);
        const bool isPickup = marker.kind == MarkerKind::Pickup;
        const QRectF screen({}, camera_->viewport());
        // Far off the screen, the dots would be millions.
        if (const QPointF across = other - spot.at;
            (isPickup || !screen.contains(other)) && across.manhattanLength() < 5 * screen.width()) {
            QPainterPath bow(spot.at);
            bow.quadTo(spot.at + (across / 2) + (QPointF(across.y(), -across.x()) * (isPickup ? 0.18 : -0.18)), other);
            painter_->setOpacity(selectedRoute < 0 || marker.route == selectedRoute ? 0.75 : 0.2);
            painter_->setPen(QPen(colourOf(marker), 1.3, Qt::DotLine, Qt::RoundCap));
            painter_->drawPath(bow);
        }
    }
}

void ScenePainter::paintMarkers(int exceptRoute) {
    // Copying a small picture is far quicker than drawing an outlined shape a thousand times.
    constexpr double half = 13;
    const double pixelRatio = painter_->deviceTransform().m11();
    QHash<std::pair<int, QRgb>, QImage> stamps;
    for (const SceneLayout::Spot& spot : layout_->spots) {
        const Marker& marker = scene_->markers[spot.marker];
        if (spot.count > 1) {
            paintCluster(spot);
        } else if (marker.route != exceptRoute) {
            QImage& stamp = stamps[{static_cast<int>(marker.kind), colourOf(marker).rgb()}];
            if (stamp.isNull()) {
                stamp = QImage((QSizeF(half, half) * 2 * pixelRatio).toSize(), QImage::Format_ARGB32_Premultiplied);
                stamp.setDevicePixelRatio(pixelRatio);
                stamp.fill(Qt::transparent);
                QPainter stampPainter(&stamp);
                stampPainter.setRenderHint(QPainter::Antialiasing);
                paintMarker(stampPainter, {half, half}, marker.kind, colourOf(marker), layout_->radius, *style_);
            }
            // On whole pixels, or it would be resampled.
            painter_->drawImage(QPointF(((spot.at - QPointF(half, half)) * pixelRatio).toPoint()) / pixelRatio, stamp);
        }
    }
}

void ScenePainter::paintNumberedStops(int route) {
    painter_->setFont(sized(painter_->font(), 10, QFont::DemiBold));
    LabelPlacer placer;
    std::vector<const SceneLayout::Spot*> numbered;
    for (const SceneLayout::Spot& spot : layout_->spots) {
        const Marker& marker = scene_->markers[spot.marker];
        const bool isOnRoute = marker.route == route && spot.count == 1;
        if (isOnRoute && marker.sequence > 0 && placer.claim({spot.at - QPointF(7, 7), QSizeF(14, 14)})) {
            numbered.push_back(&spot);
        } else if (isOnRoute || marker.kind == MarkerKind::Depot) {
            paintMarker(*painter_, spot.at, marker.kind, colourOf(marker), layout_->radius, *style_);
        }
    }
    for (const SceneLayout::Spot* spot : numbered) {
        const Marker& marker = scene_->markers[spot->marker];
        paintMarker(*painter_, spot->at, marker.kind, colourOf(marker), numberedRadius, *style_);
        painter_->setPen(readableOn(colourOf(marker)));
        const QPointF centre = spot->at + QPointF(0, marker.kind == MarkerKind::Pickup ? 2 : 0);
        painter_->drawText(QRectF(centre - QPointF(15, 10), QSizeF(30, 20)), Qt::AlignCenter,
                           QString::number(marker.sequence));
    }
}

void ScenePainter::paintCluster(const SceneLayout::Spot& spot) {
    const double radius = 7 + (3 * std::log10(spot.count));
    painter_->setPen(QPen(style_->paper, 1.2));
    painter_->setBrush(style_->customer);
    painter_->drawEllipse(spot.at, radius, radius);
    painter_->setFont(sized(painter_->font(), 9, QFont::DemiBold));
    painter_->setPen(readableOn(style_->customer));
    painter_->drawText(QRectF(spot.at - QPointF(20, 10), QSizeF(40, 20)), Qt::AlignCenter, QString::number(spot.count));
}

QRectF ScenePainter::nameBox(const SceneLayout::Spot& spot) const {
    const Marker& marker = scene_->markers[spot.marker];
    const QSizeF size =
        QFontMetricsF(sized(painter_->font(), 11, QFont::DemiBold)).size(Qt::TextSingleLine, marker.label);
    return {spot.at + QPointF(-size.width() / 2, marker.kind == MarkerKind::Depot ? 11 : 8), size};
}

void ScenePainter::reserveNames(LabelPlacer& placer) const {
    for (const SceneLayout::Spot& spot : layout_->spots) {
        if (scene_->markers[spot.marker].kind == MarkerKind::Depot || layout_->spots.size() <= mostNamedCustomers) {
            placer.claim(nameBox(spot).adjusted(0, -16, 0, 0));
        }
    }
}

void ScenePainter::paintNames(int selectedRoute) {
    LabelPlacer placer;
    for (auto spot = layout_->spots.rbegin(); spot != layout_->spots.rend(); ++spot) {
        const Marker& marker = scene_->markers[spot->marker];
        const bool isDepot = marker.kind == MarkerKind::Depot;
        const bool hasRoom =
            layout_->spots.size() <= mostNamedCustomers && (selectedRoute < 0 || marker.route == selectedRoute);
        const bool isChargeOfSelected = marker.kind == MarkerKind::Recharge && marker.route == selectedRoute;
        if ((isDepot || hasRoom || isChargeOfSelected) && !marker.label.isEmpty() && placer.claim(nameBox(*spot))) {
            painter_->setFont(sized(painter_->font(), 11, isDepot ? QFont::DemiBold : QFont::Medium));
            drawHaloText(*painter_, nameBox(*spot), marker.label, style_->ink, style_->paper);
        }
    }
}

void ScenePainter::paintWarnings(int selectedRoute) {
    LabelPlacer placer;
    painter_->setFont(sized(painter_->font(), 10, QFont::DemiBold));
    for (const SceneLayout::Spot& spot : layout_->spots) {
        const Marker& marker = scene_->markers[spot.marker];
        if (marker.warning.isEmpty() || spot.count > 1 || (selectedRoute >= 0 && marker.route != selectedRoute)) {
            continue;
        }
        const double radius = (selectedRoute < 0 ? layout_->radius : numberedRadius) + 1.5;
        painter_->setPen(QPen(style_->alarm, 1.6));
        painter_->setBrush(Qt::NoBrush);
        painter_->drawEllipse(spot.at, radius, radius);
        const QSizeF size = QFontMetricsF(painter_->font()).size(Qt::TextSingleLine, marker.warning);
        if (const QRectF box(spot.at + QPointF(std::max(radius + 2, 12.0), -size.height() - 2), size);
            placer.claim(box)) {
            drawHaloText(*painter_, box, marker.warning, style_->alarm, style_->paper);
        }
    }
}

void ScenePainter::paintPinsAndChoices(int selectedRoute) {
    for (const SceneLayout::Spot& spot : layout_->spots) {
        const Marker& marker = scene_->markers[spot.marker];
        const bool isInFront = selectedRoute < 0 || marker.route == selectedRoute;
        const double radius = isInFront && selectedRoute >= 0 ? numberedRadius : layout_->radius;
        if (marker.isChosen && spot.count == 1) {
            painter_->setPen(QPen(style_->ink, radius < 3.5 ? 1 : 1.6));
            painter_->setBrush(Qt::NoBrush);
            painter_->drawEllipse(spot.at, radius + 3, radius + 3);
        }
        if (marker.isPinned && spot.count == 1 && isInFront) {
            const QPointF head = spot.at + (QPointF(1, -1) * (radius + 2));
            painter_->setPen(QPen(style_->ink, 1.2));
            painter_->setBrush(style_->ink);
            painter_->drawLine(spot.at + (QPointF(0.6, -0.6) * radius), head);
            painter_->drawEllipse(head, 1.8, 1.8);
        }
    }
}

void ScenePainter::paintSketch(const Sketch& sketch) {
    if (sketch.line.isEmpty()) {
        return;
    }
    QColor wash = style_->ink;
    wash.setAlpha(sketch.isArea ? 24 : 255);
    painter_->setBrush(wash);
    painter_->setPen(QPen(style_->ink, 1.6, Qt::DashLine));
    if (sketch.isArea) {
        painter_->drawPolygon(sketch.line);
    } else {
        painter_->drawPolyline(sketch.line);
        painter_->setPen(QPen(style_->paper, 1.4));
        painter_->drawEllipse(sketch.line[sketch.line.size() / 2], 5, 5);
    }
}

void ScenePainter::paintRing(int marker) {
    if (marker < 0) {
        return;
    }
    const Marker& ringed = scene_->markers[marker];
    for (const int source : ringed.sources) {
        const QPointF lit = camera_->pixelOf(scene_->markers[source].position);
        painter_->setPen(QPen(style_->ink, 1));
        painter_->setBrush(style_->carrier);
        painter_->drawEllipse(lit, 17, 17);
        paintMarker(*painter_, lit, scene_->markers[source].kind, style_->ink, layout_->radius, *style_);
    }
    const auto spot = std::ranges::find(layout_->spots, marker, &SceneLayout::Spot::marker);
    const QPointF at = spot != layout_->spots.end() && spot->count == 1 ? spot->at : camera_->pixelOf(ringed.position);
    painter_->setBrush(Qt::NoBrush);
    if (ringed.partner >= 0) {
        const QPointF other = partnerOf(ringed);
        painter_->setPen(QPen(style_->ink, 1.2, Qt::DashLine));
        painter_->drawLine(at, other);
        painter_->drawEllipse(other, 12, 12);
    }
    const double radius = ringed.kind == MarkerKind::Depot ? 16 : 12;
    painter_->setPen(QPen(style_->ink, 2));
    painter_->drawEllipse(at, radius, radius);
}

QPointF ScenePainter::partnerOf(const Marker& marker) const {
    return camera_->toScreen(
        camera_->nearestTo(camera_->nearest(marker.position), scene_->markers[marker.partner].position));
}

QColor ScenePainter::colourOf(const Marker& marker) const {
    if (marker.fill.isValid()) {
        return marker.fill;
    }
    return marker.route >= 0 ? scene_->routes[marker.route].colour : style_->customer;
}

} // namespace routewright::maps
