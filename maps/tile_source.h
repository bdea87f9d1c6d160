#pragma once

#include <QNetworkAccessManager>
#include <QObject>
#include <QTimer>
#include <QUrl>
#include <QtQml/qqmlregistration.h>

namespace routewright::maps {

/// A server of street tiles, and whether it answers. The map asks for tiles only once it does: Qt's plugin would
/// otherwise retry every tile, and credit data that is not on the screen.
class TileSource : public QObject {
    Q_OBJECT
    QML_ELEMENT
    QML_UNCREATABLE("It belongs to the MapController")
    Q_PROPERTY(bool reachable READ isReachable NOTIFY changed)
    Q_PROPERTY(QString host READ host NOTIFY changed)
    Q_PROPERTY(QString cacheFolder READ cacheFolder NOTIFY changed)
    Q_PROPERTY(QString userAgent READ userAgent CONSTANT)

public:
    explicit TileSource(QObject* parent = nullptr);

    /// Tiles are at SERVER/zoom/x/y.png. With an empty address nothing is ever requested.
    void setServer(const QUrl& server);

    [[nodiscard]] bool isReachable() const { return reachable_; }
    [[nodiscard]] QString host() const { return host_; }
    [[nodiscard]] QString cacheFolder() const;
    [[nodiscard]] static QString userAgent();

signals:
    void changed();

private:
    void probe();

    QString host_;
    bool reachable_ = false;
    QNetworkAccessManager network_;
    QTimer retry_;
};

} // namespace routewright::maps
