#pragma once

#include "maps/map_controller.h"

#include <QQuickPaintedItem>
#include <QTimer>

namespace routewright::maps {

/// One layer of the map as a single item. Thousands of map items would each be visited on every camera move.
class PaintedLayer : public QQuickPaintedItem {
    Q_OBJECT
    QML_ELEMENT
    Q_PROPERTY(routewright::maps::MapController* controller MEMBER controller_ REQUIRED FINAL)
    Q_PROPERTY(Content content MEMBER content_ REQUIRED FINAL)

public:
    enum class Content : quint8 { Base, Scene, Hover };
    Q_ENUM(Content)

    using QQuickPaintedItem::QQuickPaintedItem;

    void paint(QPainter* painter) override;

protected:
    void componentComplete() override;

private:
    using Clock = std::chrono::steady_clock;

    void refresh();
    /// A picture that was slow to paint follows a pan as it is, and is painted anew for a quarter of the time at most.
    void slideBy(QPointF pixels);

    QTimer catchUp_;
    Clock::time_point restsUntil_;
    bool isCurrent_ = false;
    MapController* controller_ = nullptr;
    Content content_ = Content::Base;
};

} // namespace routewright::maps
