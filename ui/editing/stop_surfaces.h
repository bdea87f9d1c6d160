#pragma once

#include "ui/editing/destinations.h"

#include <QPolygonF>

#include <memory>

namespace routewright::ui {

class MapPanel;
class RowList;
class Timeline;

/// A destination, and how to show it in the surface's pixels.
struct Drop {
    Destination destination;
    QRect mark;
    QPolygonF line; ///< On the map, in place of a mark.
};

/// A view from which stops can be taken, and on which they can be dropped.
class StopSurface {
public:
    StopSurface() = default;
    virtual ~StopSurface() = default;
    Q_DISABLE_COPY_MOVE(StopSurface)

    /// The one that gets the mouse.
    [[nodiscard]] virtual QWidget* widget() const = 0;
    [[nodiscard]] virtual Subject subjectAt(QPointF point) const = 0;
    /// True if the view does something of its own on a press, which a drag must keep from it.
    [[nodiscard]] virtual bool actsOnPress() const { return true; }
    [[nodiscard]] virtual std::optional<Drop> dropAt(QPointF point, planning::Call call) const = 0;
};

[[nodiscard]] std::unique_ptr<StopSurface> surfaceOf(const Document& document, MapPanel& map);
[[nodiscard]] std::unique_ptr<StopSurface> surfaceOf(const Document& document, Timeline& timeline);

enum class ListOf : quint8 { Stops, Routes, Jobs };
[[nodiscard]] std::unique_ptr<StopSurface> surfaceOf(const Document& document, RowList& list, ListOf content);
/// A list with a row for each of the destinations, which must outlive it.
[[nodiscard]] std::unique_ptr<StopSurface> surfaceOf(RowList& list, const std::vector<Destination>& destinations);

} // namespace routewright::ui
