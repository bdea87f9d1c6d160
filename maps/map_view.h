#pragma once

#include "maps/map_scene.h"

#include <QFuture>
#include <QUrl>
#include <QWidget>

class QQuickWidget;

namespace routewright::maps {

class MapController;
class StreetMap;

/// The map as a widget. It reports what the user points at, and shows what it is told is selected.
class MapView : public QWidget {
    Q_OBJECT

public:
    using Streets = QFuture<std::shared_ptr<const StreetMap>>;

    explicit MapView(QWidget* parent = nullptr);
    ~MapView() override;
    Q_DISABLE_COPY_MOVE(MapView)

    void setScene(MapScene scene);
    void setSelection(MapTarget target);
    void setHover(MapTarget target);
    void setSketch(Sketch sketch);
    void setDark(bool dark);
    void setInMiles(bool inMiles);
    /// A default one for none.
    void setStreets(const Streets& streets);

    /// Empty for the built-in base map alone.
    void setTileServer(const QUrl& server);

    void fit();
    void zoomBy(double factor);
    void reveal(MapTarget target);

    /// Where a scene position is in this widget.
    [[nodiscard]] QPointF pixelOf(QPointF position) const;
    [[nodiscard]] QPointF positionAt(QPointF pixel) const;
    [[nodiscard]] MapTarget targetAt(QPointF pixel) const;
    /// The child that gets the mouse, for gestures that the map does not know itself. It has the same pixels.
    [[nodiscard]] QWidget* surface() const { return focusProxy(); }

signals:
    void pointed(routewright::maps::MapTarget target, QPointF point);
    void clicked(routewright::maps::MapTarget target);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool handleKey(int key);

    MapController* controller_;
    QQuickWidget* quick_;
};

} // namespace routewright::maps
