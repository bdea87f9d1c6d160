#pragma once

#include <QColor>

namespace routewright::maps {

/// The base is kept quiet, so that colour belongs to the routes.
struct MapStyle {
    QColor water;
    QColor land;
    QColor urban;
    QColor border;
    QColor innerBorder;
    QColor street;
    QColor mainStreet;
    QColor townName;
    QColor ink;   ///< Depots and text.
    QColor paper; ///< Outlines that lift markers off the map.
    QColor customer;
    QColor recharger;
    QColor carrier;
    QColor alarm;

    [[nodiscard]] static const MapStyle& of(bool dark);
};

} // namespace routewright::maps
