#pragma once

#include <QHash>
#include <QPolygonF>
#include <QString>

#include <array>

class QPainter;

namespace routewright::maps {

class Camera;
class LabelPlacer;
struct MapStyle;

/// In the order in which they are painted.
enum class StreetKind : std::uint8_t { Water, Shore, Path, Local, Through, Main, Count };

/// An extract's streets, as a base map for close views.
class StreetMap {
public:
    /// In longitudes and latitudes.
    void add(StreetKind kind, QPolygonF points, const QString& name);

    void paint(QPainter& painter, const Camera& camera, const MapStyle& style) const;
    void paintNames(QPainter& painter, const Camera& camera, const MapStyle& style, LabelPlacer& placer) const;

private:
    struct Street {
        QPolygonF points;
        QString name;
    };
    /// The streets that begin in one square of a few hundred metres.
    struct Cell {
        QRectF bounds;
        QRectF land; ///< Around the points of its roads that lie in the square.
        std::array<std::vector<Street>, static_cast<size_t>(StreetKind::Count)> streets;
    };

    [[nodiscard]] std::vector<const Cell*> visibleCells(const Camera& camera) const;

    QHash<QPoint, Cell> cells_;
};

} // namespace routewright::maps
