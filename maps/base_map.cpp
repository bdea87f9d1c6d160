#include "maps/base_map.h"

#include <QDataStream>
#include <QFile>
#include <QtConcurrentRun>

namespace routewright::maps {
namespace {

constexpr double unitsAcross = 1U << 21U;

qint32 next(QDataStream& stream) {
    qint32 value = 0;
    stream >> value;
    return value;
}

QPointF nextPoint(QDataStream& stream) {
    const double x = next(stream);
    const double y = next(stream);
    return {x / unitsAcross, y / unitsAcross};
}

BaseMap::Shape readShape(QDataStream& stream) {
    BaseMap::Shape shape;
    shape.rings.resize(next(stream));
    for (QPolygonF& ring : shape.rings) {
        ring.resize(next(stream));
        QPointF position;
        for (QPointF& point : ring) {
            point = position += nextPoint(stream);
        }
    }
    // A straight border has no area, and an empty rectangle intersects nothing.
    constexpr double margin = 1 / unitsAcross;
    shape.bounds = shape.rings.front().boundingRect().adjusted(-margin, -margin, margin, margin);
    return shape;
}

std::shared_ptr<const BaseMap> read() {
    QFile file(QStringLiteral(":/basemap/world.bin"));
    QDataStream stream(file.open(QIODevice::ReadOnly) ? qUncompress(file.readAll()) : QByteArray());
    auto map = std::make_shared<BaseMap>();
    if (next(stream) != std::ssize(map->layers)) {
        qFatal("The built-in base map does not match this program.");
    }
    for (std::vector<BaseMap::Shape>& layer : map->layers) {
        for (qint32 left = next(stream); left > 0; --left) {
            layer.push_back(readShape(stream));
        }
    }
    map->labels.resize(next(stream));
    for (BaseMap::Label& label : map->labels) {
        label.position = nextPoint(stream);
        label.population = next(stream);
        QByteArray name;
        stream >> name;
        label.name = QString::fromUtf8(name);
    }
    return map;
}

} // namespace

QFuture<std::shared_ptr<const BaseMap>> BaseMap::load() {
    static const QFuture<std::shared_ptr<const BaseMap>> shared = QtConcurrent::run(read);
    return shared;
}

} // namespace routewright::maps
