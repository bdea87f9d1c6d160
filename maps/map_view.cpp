#include "maps/map_view.h"

#include "maps/map_controller.h"

#include <QCoreApplication>
#include <QEnterEvent>
#include <QKeyEvent>
#include <QQmlComponent>
#include <QQmlExtensionPlugin>
#include <QQuickWidget>
#include <QVBoxLayout>

Q_IMPORT_QML_PLUGIN(Routewright_MapsPlugin)

namespace routewright::maps {

MapView::MapView(QWidget* parent)
    : QWidget(parent), controller_(new MapController(this)), quick_(new QQuickWidget(this)) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(quick_);
    setFocusProxy(quick_);
    quick_->setAccessibleName(tr("Map"));
    quick_->setResizeMode(QQuickWidget::SizeRootObjectToView);
    quick_->installEventFilter(this);

    // QQuickWidget takes initial properties only from Qt 6.9 on.
    const QUrl source(QStringLiteral("qrc:/qt/qml/Routewright/Maps/PlanMap.qml"));
    auto* component = new QQmlComponent(quick_->engine(), source, quick_);
    quick_->setContent(
        source, component,
        component->createWithInitialProperties({{QStringLiteral("controller"), QVariant::fromValue(controller_)}}));

    connect(controller_, &MapController::pointed, this, &MapView::pointed);
    connect(controller_, &MapController::tapped, this, &MapView::clicked);
}

MapView::~MapView() {
    // Its bindings read the controller, so it goes first.
    controller_->disconnect(this);
    delete quick_;
}

void MapView::setScene(MapScene scene) {
    controller_->setScene(std::move(scene));
}

void MapView::setSelection(MapTarget target) {
    controller_->setSelection(target);
}

void MapView::setHover(MapTarget target) {
    controller_->setHover(target);
}

void MapView::setDark(bool dark) {
    controller_->setDark(dark);
}

void MapView::setInMiles(bool inMiles) {
    controller_->setInMiles(inMiles);
}

void MapView::setStreets(const Streets& streets) {
    controller_->setStreets(streets);
}

void MapView::setTileServer(const QUrl& server) {
    controller_->tiles()->setServer(server);
}

void MapView::fit() {
    controller_->fit();
}

void MapView::zoomBy(double factor) {
    controller_->zoomAt(QRectF(rect()).center(), factor);
}

void MapView::reveal(MapTarget target) {
    controller_->reveal(target);
}

QPointF MapView::pixelOf(QPointF position) const {
    return controller_->camera().pixelOf(toWorld(position, controller_->isPlanar()));
}

QPointF MapView::positionAt(QPointF pixel) const {
    const QPointF world = controller_->camera().toWorld(pixel);
    // On a plane, the way to the world is its own inverse.
    return controller_->isPlanar() ? toWorld(world, true) : toLongitudeLatitude(world);
}

MapTarget MapView::targetAt(QPointF pixel) const {
    return controller_->targetAt(pixel);
}

void MapView::setSketch(Sketch sketch) {
    controller_->setSketch(std::move(sketch));
}

bool MapView::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::KeyPress && handleKey(static_cast<QKeyEvent*>(event)->key())) {
        return true;
    }
    // QQuickWidget would take an entering pointer's place in the window for its place on the map.
    if (const auto* entry = dynamic_cast<QEnterEvent*>(event);
        entry != nullptr && entry->scenePosition() != entry->position()) {
        QEnterEvent onMap(entry->position(), entry->position(), entry->globalPosition(), entry->pointingDevice());
        QCoreApplication::sendEvent(watched, &onMap);
        return true;
    }
    return QWidget::eventFilter(watched, event);
}

bool MapView::handleKey(int key) {
    constexpr double step = 80;
    switch (key) {
    case Qt::Key_Left:
    case Qt::Key_Right:
        controller_->panBy(key == Qt::Key_Left ? step : -step, 0);
        return true;
    case Qt::Key_Up:
    case Qt::Key_Down:
        controller_->panBy(0, key == Qt::Key_Up ? step : -step);
        return true;
    case Qt::Key_Plus:
    case Qt::Key_Equal:
    case Qt::Key_Minus:
        zoomBy(key == Qt::Key_Minus ? 1 / 1.5 : 1.5);
        return true;
    case Qt::Key_Home:
        fit();
        return true;
    default:
        return false;
    }
}

} // namespace routewright::maps
