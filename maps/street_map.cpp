#include "maps/street_map.h"

#include "maps/camera.h"
#include "maps/label_placer.h"
#include "maps/map_style.h"

#include <QPainter>
#include <QSet>

#include <cmath>
#include <ranges>
#include <span>
#include <utility>

namespace routewright::maps {
namespace {

constexpr double cellsAcross = 1U << 15U;
/// By kind.
constexpr std::array firstZoomLevels{11.0, 11.0, 14.5, 12.0, 10.0, 7.5};
constexpr std::array closeWidths{1.0, 1.0, 1.0, 2.0, 3.0, 4.0};
constexpr double closeZoomLevel = 14;

QRectF padded(const QRectF& box, double cells) {
    return box + (QMarginsF(1, 1, 1, 1) * (cells / cellsAcross));
}

/// Leaves out the points that would fall on the pixel before.
void addLines(const QPolygonF& points, const Camera& camera, QList<QLineF>& lines) {
    const QRectF screen({}, camera.viewport());
    QPointF from = camera.toScreen(points.front());
    for (const QPointF& world : points) {
        if (const QPointF to = camera.toScreen(world); &world == &points.back() || (to - from).manhattanLength() > 2) {
            if (QRectF(from, to).normalized().adjusted(-3, -3, 3, 3).intersects(screen)) {
                lines.append({from, to});
            }
            from = to;
        }
    }
}

} // namespace

void StreetMap::add(StreetKind kind, QPolygonF points, const QString& name) {
    for (double before = points.front().x(); QPointF & point : points) {
        // A street that crosses the 180th meridian goes on beyond it.
        before += std::remainder(point.x() - before, 360);
        point = toWorld({before, point.y()}, false);
        if (kind > StreetKind::Path) {
            Cell& around = cells_[(point * cellsAcross).toPoint()];
            around.land |= padded({point, point}, 0.1);
            around.bounds |= around.land;
        }
    }
    Cell& cell = cells_[(points.front() * cellsAcross).toPoint()];
    cell.bounds |= padded(points.boundingRect(), 0.01);
    cell.streets.at(std::to_underlying(kind)).push_back({std::move(points), name});
}

std::vector<const StreetMap::Cell*> StreetMap::visibleCells(const Camera& camera) const {
    std::vector<const Cell*> found;
    const QRectF visible = camera.visibleWorld();
    for (const Cell& cell : cells_) {
        if (cell.bounds.intersects(visible)) {
            found.push_back(&cell);
        }
    }
    return found;
}

void StreetMap::paint(QPainter& painter, const Camera& camera, const MapStyle& style) const {
    const std::vector<const Cell*> cells = visibleCells(camera);
    const auto shows = [&](size_t kind) { return camera.zoomLevel() >= firstZoomLevels.at(kind); };
    if (shows(std::to_underlying(StreetKind::Water))) {
        // The built-in coast is too coarse here, and would flood streets.
        painter.setRenderHint(QPainter::Antialiasing, false);
        for (const Cell* cell : cells) {
            const QRectF land(camera.toScreen(cell->land.topLeft()), camera.toScreen(cell->land.bottomRight()));
            painter.fillRect(land & QRectF({}, camera.viewport()), style.land);
        }
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(Qt::NoPen);
        painter.setBrush(style.water);
        for (const Street& water : cells | std::views::transform([](const Cell* cell) {
                                       return std::span(cell->streets.front());
                                   }) | std::views::join) {
            QPolygonF outline = water.points;
            std::ranges::transform(outline, outline.begin(), [&](QPointF world) { return camera.toScreen(world); });
            painter.drawPolygon(outline);
        }
    }
    const std::array colours{style.water,  style.water.darker(115), style.innerBorder, style.street,
                             style.street, style.mainStreet};
    for (size_t kind = 1; kind < colours.size(); ++kind) {
        QList<QLineF> lines;
        for (const Cell* cell : shows(kind) ? cells : std::span<const Cell* const>()) {
            for (const Street& street : cell->streets.at(kind)) {
                addLines(street.points, camera, lines);
            }
        }
        painter.setPen(QPen(colours.at(kind), camera.zoomLevel() >= closeZoomLevel ? closeWidths.at(kind) : 1));
        painter.drawLines(lines);
    }
}

void StreetMap::paintNames(QPainter& painter, const Camera& camera, const MapStyle& style, LabelPlacer& placer) const {
    if (camera.zoomLevel() < closeZoomLevel + 1) {
        return;
    }
    painter.save();
    QFont font = painter.font();
    font.setPixelSize(10);
    painter.setFont(font);
    const QTransform plain = painter.transform();
    QSet<QString> named;
    for (const Cell* cell : visibleCells(camera)) {
        for (const Street& street :
             cell->streets | std::views::drop(std::to_underlying(StreetKind::Local)) | std::views::join) {
            const QLineF chord(camera.toScreen(street.points.front()), camera.toScreen(street.points.back()));
            const bool isStraight =
                QLineF(chord.center(), camera.toScreen(street.points.boundingRect().center())).length() < 4;
            if (chord.length() < 4.0 * static_cast<double>(street.name.size()) || !isStraight ||
                street.name.isEmpty() || named.contains(street.name) ||
                !QRectF({}, camera.viewport()).contains(chord.center())) {
                continue;
            }
            const QSizeF size = QFontMetricsF(font).size(Qt::TextSingleLine, street.name);
            const QRectF box(QPointF(-size.width() / 2, -size.height()), size);
            const QTransform along = QTransform::fromTranslate(chord.center().x(), chord.center().y())
                                         .rotate(-std::remainder(chord.angle(), 180));
            if (placer.claim(along.mapRect(box))) {
                named.insert(street.name);
                painter.setTransform(along * plain);
                painter.setPen(style.townName);
                painter.drawText(box, Qt::AlignCenter, street.name);
            }
        }
    }
    painter.restore();
}

} // namespace routewright::maps
