#include "maps/base_painter.h"

#include <QPainter>
#include <QPainterPath>

#include <cmath>

namespace routewright::maps {
namespace {

constexpr double firstDetailedZoom = 5;

/// Drops the points that would fall on the pixel before.
QPolygonF onScreen(const QPolygonF& ring, const Camera& camera) {
    QPolygonF points;
    points.reserve(ring.size());
    for (const QPointF& world : ring) {
        const QPointF point = camera.toScreen(world);
        if (points.isEmpty() || &world == &ring.back() || (point - points.back()).manhattanLength() > 1.5) {
            points.append(point);
        }
    }
    return points;
}

void fill(QPainter& painter, const std::vector<BaseMap::Shape>& shapes, const Camera& camera, const QColor& colour) {
    const QRectF visible = camera.visibleWorld();
    for (const BaseMap::Shape& shape : shapes) {
        if (shape.bounds.intersects(visible) && shape.bounds.width() * camera.scale() > 1) {
            QPainterPath path;
            for (const QPolygonF& ring : shape.rings) {
                path.addPolygon(onScreen(ring, camera));
            }
            painter.fillPath(path, colour);
        }
    }
}

void stroke(QPainter& painter, const std::vector<BaseMap::Shape>& shapes, const Camera& camera, const QColor& colour,
            double width) {
    const QRectF visible = camera.visibleWorld();
    painter.setPen(QPen(colour, width, Qt::SolidLine, Qt::FlatCap, Qt::BevelJoin));
    for (const BaseMap::Shape& shape : shapes) {
        if (shape.bounds.intersects(visible)) {
            painter.drawPolyline(onScreen(shape.rings.front(), camera));
        }
    }
}

void paintName(QPainter& painter, const BaseMap::Label& label, QPointF at, const MapStyle& style, LabelPlacer& placer) {
    const bool isCountry = label.population == 0;
    QFont font = painter.font();
    font.setPixelSize(label.population > 400'000 ? 12 : 11);
    font.setWeight(isCountry || label.population > 150'000 ? QFont::Medium : QFont::Normal);
    font.setLetterSpacing(QFont::AbsoluteSpacing, isCountry ? 1.5 : 0);
    const QString text = isCountry ? label.name.toUpper() : label.name;
    const QSizeF size = QFontMetricsF(font).size(Qt::TextSingleLine, text);
    const QRectF box(at - QPointF(size.width() / 2, isCountry ? size.height() / 2 : size.height() + 4), size);
    if (placer.claim(box.adjusted(-14, -11, 14, 11))) {
        painter.setFont(font);
        drawHaloText(painter, box, text, isCountry ? style.border : style.townName, style.land);
        if (!isCountry) {
            painter.setPen(Qt::NoPen);
            painter.setBrush(style.border);
            painter.drawEllipse(at, 1.5, 1.5);
        }
    }
}

void paintShapes(QPainter& painter, const BaseMap& map, const Camera& camera, const MapStyle& style, bool hasStreets) {
    const bool detailed = camera.zoomLevel() >= firstDetailedZoom;
    fill(painter, map.shapes(detailed ? Layer::Land : Layer::CoarseLand), camera, style.land);
    if (detailed && !hasStreets) {
        fill(painter, map.shapes(Layer::Urban), camera, style.urban);
        stroke(painter, map.shapes(Layer::InnerBorders), camera, style.innerBorder, 1);
    }
    // Closer in, the rivers are too coarse to lie where they should.
    if (detailed && camera.zoomLevel() < 10.5) {
        stroke(painter, map.shapes(Layer::Rivers), camera, style.water, 1.5);
    }
    fill(painter, map.shapes(Layer::Lakes), camera, style.water);
    stroke(painter, map.shapes(detailed ? Layer::Borders : Layer::CoarseBorders), camera, style.border,
           detailed ? 1.4 : 1);
}

} // namespace

void paintLand(QPainter& painter, const BaseMap& map, const Camera& camera, const MapStyle& style, bool hasStreets) {
    painter.fillRect(QRectF({}, camera.viewport()), style.water);
    for (const Camera& side : camera.sides()) {
        paintShapes(painter, map, side, style, hasStreets);
    }
}

void paintPlaceNames(QPainter& painter, const BaseMap& map, const Camera& camera, const MapStyle& style,
                     LabelPlacer& placer) {
    const QRectF visible = camera.visibleWorld(-12);
    const double leastPopulation = 60'000 * std::pow(0.33, camera.zoomLevel() - 7.5);
    // Laying text out is the slow part, so only so many are tried.
    auto triesLeft = static_cast<int>(camera.viewport().width() * camera.viewport().height() / 3500);
    painter.save();
    for (const BaseMap::Label& label : map.labels) {
        if (triesLeft == 0 || (label.population > 0 && label.population < leastPopulation)) {
            break;
        }
        if (visible.contains(camera.nearest(label.position)) && (label.population > 0 || camera.zoomLevel() < 7)) {
            paintName(painter, label, camera.pixelOf(label.position), style, placer);
            --triesLeft;
        }
    }
    painter.restore();
}

double roundStepBelow(double limit) {
    const double power = std::pow(10, std::floor(std::log10(limit)));
    if (limit >= 5 * power) {
        return 5 * power;
    }
    return limit >= 2 * power ? 2 * power : power;
}

void paintGrid(QPainter& painter, const Camera& camera, const MapStyle& style) {
    const QRectF screen({}, camera.viewport());
    const QRectF visible = camera.visibleWorld();
    const double step = roundStepBelow(140 / camera.scale());
    painter.save();
    painter.fillRect(screen, style.land);
    painter.setRenderHint(QPainter::Antialiasing, false);
    QFont font = painter.font();
    font.setPixelSize(10);
    painter.setFont(font);
    const auto rule = [&](long long index, const QLineF& line, QPointF textAt) {
        painter.setPen(index == 0 ? style.border : style.innerBorder);
        painter.drawLine(line);
        painter.setPen(style.townName);
        painter.drawText(textAt, QString::number(static_cast<double>(index) * step, 'g', 10));
    };
    for (auto index = std::llround(visible.left() / step); index <= std::llround(visible.right() / step); ++index) {
        const double x = camera.toScreen({static_cast<double>(index) * step, 0}).x();
        rule(index, {x, 0, x, screen.bottom()}, {x + 4, 12});
    }
    for (auto index = std::llround(-visible.bottom() / step); index <= std::llround(-visible.top() / step); ++index) {
        const double y = camera.toScreen({0, static_cast<double>(-index) * step}).y();
        rule(index, {0, y, screen.right(), y}, {4, y - 4});
    }
    painter.restore();
}

} // namespace routewright::maps
