#include "maps/painted_layer.h"

#include <QPainter>

#include <array>

namespace routewright::maps {
namespace {

constexpr std::chrono::milliseconds quickPaint{4};

struct Binding {
    void (MapController::*changed)();
    void (MapController::*paint)(QPainter&) const;
};

constexpr std::array bindings{Binding{&MapController::baseChanged, &MapController::paintBase},
                              Binding{&MapController::sceneChanged, &MapController::paintScene},
                              Binding{&MapController::hoverChanged, &MapController::paintHover}};

} // namespace

void PaintedLayer::componentComplete() {
    QQuickPaintedItem::componentComplete();
    setOpaquePainting(content_ == Content::Base);
    connect(controller_, bindings[static_cast<size_t>(content_)].changed, this, &PaintedLayer::refresh);
    if (content_ == Content::Scene) {
        catchUp_.setSingleShot(true);
        connect(&catchUp_, &QTimer::timeout, this, &PaintedLayer::refresh);
        connect(controller_, &MapController::panned, this, &PaintedLayer::slideBy);
    }
}

void PaintedLayer::paint(QPainter* painter) {
    const Clock::time_point start = Clock::now();
    (controller_->*bindings[static_cast<size_t>(content_)].paint)(*painter);
    const Clock::time_point end = Clock::now();
    restsUntil_ = end - start > quickPaint ? end + (3 * (end - start)) : end;
    isCurrent_ = true;
}

void PaintedLayer::refresh() {
    catchUp_.stop();
    isCurrent_ = false;
    setPosition({});
    update();
}

void PaintedLayer::slideBy(QPointF pixels) {
    const auto rest = std::chrono::ceil<std::chrono::milliseconds>(restsUntil_ - Clock::now());
    if (isCurrent_ && rest.count() > 0) {
        setPosition(position() + pixels);
        catchUp_.start(rest);
    } else {
        refresh();
    }
}

} // namespace routewright::maps
