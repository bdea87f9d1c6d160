#pragma once

#include "downloads/cut.h"
#include "tests/roads/loopback_server.h"
#include "tests/support/osm_file.h"

#include <QCryptographicHash>
#include <QFile>
#include <QTemporaryDir>

namespace routewright::testing {

inline QByteArray bytesOf(const std::filesystem::path& file) {
    QFile opened(file);
    return opened.open(QIODevice::ReadOnly) ? opened.readAll() : QByteArray();
}

inline QByteArray asPbf(const OsmFile& map) {
    const QTemporaryDir scratch;
    const std::filesystem::path folder = scratch.path().toStdString();
    downloads::cutOut(map.write(folder / "a.osm"), {-180, -90, 180, 90}, folder / "a.osm.pbf", Privacy::Usual);
    return bytesOf(folder / "a.osm.pbf");
}

/// A ring of GeoJSON.
inline QString boxRing(double west, double south, double east, double north) {
    return QString("[[%1,%2],[%3,%2],[%3,%4],[%1,%4],[%1,%2]]").arg(west).arg(south).arg(east).arg(north);
}

/// A feature of index-v1.json. Its URL names a host that does not exist, and must never be asked.
inline QString regionFeature(const QString& name, const QString& polygons, const QString& more = R"("parent":"a",)") {
    return QString(R"({"type":"Feature","properties":{%3"name":"%1",)"
                   R"("urls":{"pbf":"https://origin.invalid/africa/ring-latest.osm.pbf"}},)"
                   R"("geometry":{"type":"MultiPolygon","coordinates":[%2]}})")
        .arg(name, polygons, more);
}

inline QByteArray indexOf(const QStringList& features) {
    return R"({"type":"FeatureCollection","features":[)" + features.join(',').toUtf8() + "]}";
}

/// Laid out like Geofabrik's server, with one region round the places of an OsmFile. "Latest" leads to a dated file.
class MirrorServer {
public:
    using Answer = LoopbackServer::Answer;
    using Request = LoopbackServer::Request;
    /// Changes the usual answer, on the server's thread.
    using Quirk = std::function<void(const Request&, Answer&)>;

    explicit MirrorServer(QByteArray extract, Quirk quirk = {}, const QString& name = "Ringland")
        : extract_(std::move(extract)), server_([this, name, quirk = std::move(quirk)](const Request& request) {
              Answer answer = usualAnswer(request, name);
              if (quirk) {
                  quirk(request, answer);
              }
              return answer;
          }) {}

    [[nodiscard]] const std::string& address() const { return server_.address(); }
    [[nodiscard]] QList<QByteArray> requests() const { return server_.requests(); }

    /// The requests for the extract's bytes.
    [[nodiscard]] QList<QByteArray> downloads() const {
        QList<QByteArray> all = requests();
        all.removeIf([](const QByteArray& one) { return !one.startsWith("GET") || !one.contains(".pbf HTTP"); });
        return all;
    }

    [[nodiscard]] static bool isDownload(const Request& request) {
        return request.method == "GET" && request.path().endsWith(".pbf");
    }

    void renew(const QByteArray& extract) {
        const std::scoped_lock lock(mutex_);
        extract_ = extract;
    }

private:
    Answer usualAnswer(const Request& request, const QString& name) {
        const std::scoped_lock lock(mutex_);
        const QString path = request.path().section('/', 2);
        const QByteArray md5 = QCryptographicHash::hash(extract_, QCryptographicHash::Md5).toHex();
        if (path == "index-v1.json") {
            return {200, indexOf({regionFeature(name, '[' + boxRing(9, -1, 11, 1) + ']')})};
        }
        if (path == "africa/ring-latest.osm.pbf") {
            return {302, "Found", {{"Location", "ring-270101.osm.pbf"}}};
        }
        if (path == "africa/ring-270101.osm.pbf.md5" || path == "africa/ring-latest.osm.pbf.md5") {
            return {200, md5 + "  ring.osm.pbf\n"};
        }
        if (path != "africa/ring-270101.osm.pbf") {
            return {404, "Not found"};
        }
        const QByteArray tag = '"' + md5 + '"';
        if (request.header("If-Range") != tag) {
            return {200, extract_, {{"ETag", tag}}};
        }
        const qsizetype from = request.header("Range").mid(6).chopped(1).toLongLong();
        const QString range = QString("bytes %1-%2/%3").arg(from).arg(extract_.size() - 1).arg(extract_.size());
        return {206, extract_.mid(from), {{"ETag", tag}, {"Content-Range", range.toLatin1()}}};
    }

    std::mutex mutex_;
    QByteArray extract_;
    LoopbackServer server_;
};

} // namespace routewright::testing
