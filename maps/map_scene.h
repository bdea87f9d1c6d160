#pragma once

#include <QColor>
#include <QPointF>
#include <QPolygonF>
#include <QString>

#include <cstdint>
#include <vector>

namespace routewright::maps {

enum class MarkerKind : std::uint8_t {
    Depot,
    Recharger,
    DriverHome,
    Customer,
    Pickup,
    Unserved,
    Outsourced,
    Declined,
    Recharge,
    Layover,
    Break
};

struct Marker {
    QPointF position; ///< Longitude and latitude, or x and y.
    MarkerKind kind = MarkerKind::Customer;
    QString label;
    int route = -1;           ///< Index into MapScene::routes.
    int sequence = 0;         ///< Its number on that route.
    int partner = -1;         ///< The other marker of a pickup and its delivery.
    QString warning;          ///< A few characters that always show beside it.
    std::vector<int> sources; ///< Markers that light up with it.
    QColor fill;              ///< If valid, in place of its route's colour.
    bool isPinned = false;
    bool isChosen = false; ///< One of several that are ringed.
};

struct RouteLine {
    QPolygonF points; ///< Empty if the route is not shown.
    QColor colour;
    /// For each piece between two points, how often it is driven, if that is to show in its weight.
    std::vector<int> repeats;
    bool isDashed = false;
};

/// A tinted area beneath the routes.
struct Territory {
    QPolygonF corners;
    QColor colour;
};

/// All that the map draws on top of its base. It knows nothing of scenarios or plans.
struct MapScene {
    bool planar = false;
    bool linksPartners = false; ///< Always, and not only for the marker that is pointed at.
    std::vector<Marker> markers;
    std::vector<RouteLine> routes;
    std::vector<Territory> territories;
    std::vector<std::pair<QColor, QString>> fillKey; ///< What the customers' fills mean, for the legend.
};

/// A dashed line over the map, in pixels, for a gesture under way.
struct Sketch {
    QPolygonF line;
    bool isArea = false;
};

/// A marker, a route, both or nothing.
struct MapTarget {
    int marker = -1;
    int route = -1;

    friend bool operator==(MapTarget, MapTarget) = default;
};

} // namespace routewright::maps
