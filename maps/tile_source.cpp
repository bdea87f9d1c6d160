#include "maps/tile_source.h"

#include <QCryptographicHash>
#include <QDir>
#include <QImage>
#include <QNetworkReply>
#include <QStandardPaths>

namespace routewright::maps {
namespace {

QString tilesFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::CacheLocation) + QStringLiteral("/tiles");
}

/// The tiles that were looked at tell where the customers are.
void closeTilesToOthers() {
    QFile::setPermissions(tilesFolder(), QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
}

} // namespace

using namespace std::chrono_literals;

TileSource::TileSource(QObject* parent) : QObject(parent) {
    closeTilesToOthers();
    retry_.setSingleShot(true);
    retry_.setInterval(2min);
    connect(&retry_, &QTimer::timeout, this, &TileSource::probe);
}

void TileSource::setServer(const QUrl& server) {
    QString host = server.toString();
    // Qt appends the tile's path as it is.
    if (!host.isEmpty() && !host.endsWith(u'/')) {
        host += u'/';
    }
    if (host != host_) {
        host_ = host;
        reachable_ = false;
        emit changed();
        probe();
    }
}

QString TileSource::cacheFolder() const {
    const QByteArray key = QCryptographicHash::hash(host_.toUtf8(), QCryptographicHash::Sha256).toHex().left(12);
    return tilesFolder() + u'/' + QString::fromLatin1(key);
}

QString TileSource::userAgent() {
    return QStringLiteral("Routewright/" ROUTEWRIGHT_VERSION);
}

void TileSource::probe() {
    if (host_.isEmpty() || reachable_) {
        return;
    }
    QNetworkRequest request(QUrl(host_ + QStringLiteral("0/0/0.png")));
    request.setHeader(QNetworkRequest::UserAgentHeader, userAgent());
    request.setTransferTimeout(10'000);
    QNetworkReply* reply = network_.get(request);
    connect(reply, &QNetworkReply::finished, this, [this, reply, asked = host_] {
        reply->deleteLater();
        if (asked != host_) {
            return;
        }
        // A hotel's sign-in page answers too, but not with a picture.
        reachable_ = reply->error() == QNetworkReply::NoError && !QImage::fromData(reply->readAll()).isNull();
        if (reachable_) {
            QDir().mkpath(tilesFolder());
            closeTilesToOthers();
            emit changed();
        } else {
            retry_.start();
        }
    });
}

} // namespace routewright::maps
