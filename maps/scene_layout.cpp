#include "maps/scene_layout.h"

#include <QHash>
#include <QPoint>

#include <algorithm>
#include <cmath>
#include <optional>

namespace routewright::maps {
namespace {

constexpr size_t mostSeparateMarkers = 2500;
constexpr double clusterPixels = 44;

/// Liang and Barsky's clipping. Far off the screen, a line would cost time and overflow the rasteriser.
std::optional<QLineF> clipped(const QLineF& line, const QRectF& box) {
    double enter = 0;
    double leave = 1;
    for (const auto& [step, room] : {std::pair{-line.dx(), line.x1() - box.left()},
                                     {line.dx(), box.right() - line.x1()},
                                     {-line.dy(), line.y1() - box.top()},
                                     {line.dy(), box.bottom() - line.y1()}}) {
        if (step < 0) {
            enter = std::max(enter, room / step);
        } else if (step > 0) {
            leave = std::min(leave, room / step);
        } else if (room < 0) {
            return std::nullopt;
        }
    }
    return enter < leave ? std::optional(QLineF(line.pointAt(enter), line.pointAt(leave))) : std::nullopt;
}

bool isBreak(MarkerKind kind) {
    return kind == MarkerKind::Recharger || kind == MarkerKind::Recharge || kind == MarkerKind::Layover ||
           kind == MarkerKind::Break;
}

/// Trucks often rest or recharge at a stop, or rest at a recharger. The break then moves to the other's shoulder.
void setBreaksAside(std::vector<SceneLayout::Spot>& spots, const MapScene& scene) {
    constexpr double near = 7;
    constexpr double shift = 10;
    for (SceneLayout::Spot& spot : spots) {
        const MarkerKind kind = scene.markers[spot.marker].kind;
        const bool isPause = kind == MarkerKind::Layover || kind == MarkerKind::Break;
        const auto hides = [&](const SceneLayout::Spot& other) {
            const MarkerKind above = scene.markers[other.marker].kind;
            return (other.at - spot.at).manhattanLength() < near &&
                   (!isBreak(above) || (isPause && above == MarkerKind::Recharge));
        };
        if (isBreak(kind) && std::ranges::any_of(spots, hides)) {
            spot.at += QPointF(isPause ? -shift : shift, -shift);
        }
    }
}

/// Those that a planner must not miss go on top, and never into a cluster. Stops lie on top of breaks.
int importanceOf(MarkerKind kind) {
    if (kind == MarkerKind::Depot) {
        return 3;
    }
    if (isBreak(kind)) {
        return kind == MarkerKind::Recharger ? -2 : -1;
    }
    return kind == MarkerKind::Unserved ? 1 : 0;
}

std::vector<SceneLayout::Spot> clustered(const std::vector<SceneLayout::Spot>& spots, const MapScene& scene,
                                         const Camera& camera) {
    std::vector<SceneLayout::Spot> result;
    QHash<QPoint, size_t> cells;
    for (const SceneLayout::Spot& spot : spots) {
        // Cells are fixed to the world, so clusters hold still while the map is dragged.
        const QPoint cell = (scene.markers[spot.marker].position * camera.scale() / clusterPixels).toPoint();
        const bool staysApart = importanceOf(scene.markers[spot.marker].kind) > 0;
        if (const auto found = cells.constFind(cell); found != cells.cend() && !staysApart) {
            SceneLayout::Spot& cluster = result[*found];
            cluster.at += (spot.at - cluster.at) / ++cluster.count;
            continue;
        }
        if (!staysApart) {
            cells.insert(cell, result.size());
        }
        result.push_back(spot);
    }
    return result;
}

} // namespace

double distanceTo(const QLineF& line, QPointF point) {
    const QPointF along = line.p2() - line.p1();
    const double share =
        QPointF::dotProduct(point - line.p1(), along) / std::max(QPointF::dotProduct(along, along), 1e-9);
    return QLineF(line.pointAt(std::clamp(share, 0.0, 1.0)), point).length();
}

MapScene projected(MapScene scene) {
    for (Marker& marker : scene.markers) {
        marker.position = toWorld(marker.position, scene.planar);
    }
    for (RouteLine& route : scene.routes) {
        for (QPointF& point : route.points) {
            point = toWorld(point, scene.planar);
        }
    }
    for (Territory& territory : scene.territories) {
        for (QPointF& corner : territory.corners) {
            corner = toWorld(corner, scene.planar);
        }
    }
    return scene;
}

QRectF boundsOf(const MapScene& scene) {
    QPolygonF points;
    for (const Marker& marker : scene.markers) {
        points.append(marker.position);
    }
    if (scene.planar || points.isEmpty()) {
        return points.boundingRect();
    }
    // The widest gap between two meridians is left out, so what lies before it goes round to the far end.
    std::ranges::sort(points, {}, &QPointF::x);
    double widest = points.front().x() + 1 - points.back().x();
    qsizetype first = 0;
    for (qsizetype next = 1; next < points.size(); ++next) {
        if (const double gap = points[next].x() - points[next - 1].x(); gap > widest) {
            widest = gap;
            first = next;
        }
    }
    std::for_each_n(points.begin(), first, [](QPointF& point) { point.rx() += 1; });
    return points.boundingRect();
}

SceneLayout::SceneLayout(const MapScene& scene, const Camera& camera) {
    const QRectF screen = QRectF({}, camera.viewport()).adjusted(-20, -20, 20, 20);
    for (int marker = 0; marker < std::ssize(scene.markers); ++marker) {
        if (const QPointF at = camera.pixelOf(scene.markers[marker].position); screen.contains(at)) {
            spots.push_back({.at = at, .marker = marker});
        }
    }
    const double spacing = std::sqrt(screen.width() * screen.height() / static_cast<double>(spots.size() + 1));
    radius = std::clamp(spacing / 9, 2.4, 5.5);
    if (spots.size() > mostSeparateMarkers) {
        spots = clustered(spots, scene, camera);
    }
    setBreaksAside(spots, scene);
    std::ranges::stable_sort(spots, {},
                             [&](const Spot& spot) { return importanceOf(scene.markers[spot.marker].kind); });
    for (const RouteLine& route : scene.routes) {
        addLegs(route, camera, screen);
    }
}

void SceneLayout::addLegs(const RouteLine& route, const Camera& camera, const QRectF& screen) {
    QList<QLineF>& visible = legs.emplace_back();
    std::vector<int>& counts = repeats.emplace_back();
    const auto add = [&](const QLineF& leg, qsizetype end) {
        if (const std::optional<QLineF> part = clipped(leg, screen)) {
            visible.append(*part);
            counts.push_back(route.repeats.empty() ? 1 : route.repeats[end - 1]);
        }
    };
    QPointF from = camera.nearest(route.points.value(0));
    for (qsizetype index = 1; index < route.points.size(); ++index) {
        const QPointF to = camera.nearestTo(from, route.points[index]);
        // A street's bends are mostly too small to see.
        if ((to - from).manhattanLength() * camera.scale() < 3 && index + 1 < route.points.size()) {
            continue;
        }
        const QLineF leg(camera.toScreen(from), camera.toScreen(to));
        add(leg, index);
        from = camera.nearest(to);
        // A leg that passes behind the globe comes in again at the other edge.
        if (std::abs(from.x() - to.x()) > 0.5) {
            add(leg.translated((from - to) * camera.scale()), index);
        }
    }
}

MapTarget SceneLayout::targetAt(const MapScene& scene, QPointF point, int preferredRoute) const {
    constexpr double preference = 0.5;
    MapTarget target;
    double nearest = radius + 3;
    for (const Spot& spot : spots) {
        const Marker& marker = scene.markers[spot.marker];
        double distance = QLineF(spot.at, point).length();
        distance -= marker.kind == MarkerKind::Depot ? 5 : 0;
        distance -= preferredRoute >= 0 && marker.route == preferredRoute ? preference : 0;
        if (spot.count == 1 && distance <= nearest) {
            nearest = distance;
            target = {.marker = spot.marker, .route = marker.route};
        }
    }
    nearest = 6;
    for (int route = 0; target.marker < 0 && route < std::ssize(legs); ++route) {
        for (const QLineF& leg : legs[route]) {
            const double distance = distanceTo(leg, point) - (route == preferredRoute ? preference : 0);
            if (distance < nearest) {
                nearest = distance;
                target.route = route;
            }
        }
    }
    return target;
}

} // namespace routewright::maps
