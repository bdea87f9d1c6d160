#pragma once

#include <QFuture>
#include <QPolygonF>
#include <QRectF>
#include <QString>

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

namespace routewright::maps {

enum class Layer : std::uint8_t { CoarseLand, Land, Urban, Lakes, Rivers, InnerBorders, CoarseBorders, Borders, Count };

/// The built-in world, in world coordinates. tools/data/make_base_map.py derives it and describes its file.
struct BaseMap {
    struct Shape {
        QRectF bounds;
        std::vector<QPolygonF> rings;
    };

    struct Label {
        QPointF position;
        int population = 0; ///< 0 for a country.
        QString name;
    };

    std::array<std::vector<Shape>, static_cast<size_t>(Layer::Count)> layers;
    std::vector<Label> labels; ///< Countries, then towns, largest first.

    [[nodiscard]] const std::vector<Shape>& shapes(Layer layer) const { return layers[static_cast<size_t>(layer)]; }

    /// Read once, in the background, and shared.
    [[nodiscard]] static QFuture<std::shared_ptr<const BaseMap>> load();
};

} // namespace routewright::maps
