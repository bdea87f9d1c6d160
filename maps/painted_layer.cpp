#include "maps/painted_layer.h"

#include <QPainter>

#include <array>

namespace routewright::maps {
namespace {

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
    connect(controller_, bindings[static_cast<size_t>(content_)].changed, this, [this] { update(); });
}

void PaintedLayer::paint(QPainter* painter) {
    (controller_->*bindings[static_cast<size_t>(content_)].paint)(*painter);
}

} // namespace routewright::maps
