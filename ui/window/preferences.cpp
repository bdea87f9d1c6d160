#include "ui/window/preferences.h"

#include "downloads/mirror.h"

#include <QCryptographicHash>
#include <QDir>
#include <QSettings>

#include <algorithm>

namespace routewright::ui::preferences {
namespace {

QString mappingKeyOf(const QStringList& headings) {
    const QByteArray digest = QCryptographicHash::hash(headings.join(u'\n').toUtf8(), QCryptographicHash::Sha1);
    return QStringLiteral("mappings/") + QString::fromLatin1(digest.toHex());
}

} // namespace

QStringList recentPaths() {
    return QSettings().value("recent").toStringList();
}

void addRecentPath(const QString& path) {
    constexpr qsizetype mostRemembered = 6;
    QStringList paths = recentPaths();
    paths.removeAll(path);
    paths.prepend(path);
    QSettings().setValue("recent", paths.mid(0, mostRemembered));
}

Appearance appearance() {
    return static_cast<Appearance>(
        std::clamp(QSettings().value("appearance").toInt(), 0, static_cast<int>(Appearance::Dark)));
}

void setAppearance(Appearance appearance) {
    QSettings().setValue("appearance", static_cast<int>(appearance));
}

bool showsStreets() {
    return QSettings().value("streets", true).toBool();
}

void setShowsStreets(bool shows) {
    QSettings().setValue("streets", shows);
}

QString exportFolder() {
    return QSettings().value("exportFolder", QDir::homePath()).toString();
}

void setExportFolder(const QString& folder) {
    QSettings().setValue("exportFolder", folder);
}

QString downloadAddress() {
    const QString address = QSettings().value("downloadAddress").toString();
    return address.isEmpty() ? QString::fromUtf8(downloads::usualAddress) : address;
}

void setDownloadAddress(const QString& address) {
    QSettings().setValue("downloadAddress", address);
}

QStringList columnMapping(const QStringList& headings) {
    return QSettings().value(mappingKeyOf(headings)).toStringList();
}

void setColumnMapping(const QStringList& headings, const QStringList& mapping) {
    QSettings().setValue(mappingKeyOf(headings), mapping);
}

QByteArray windowGeometry() {
    return QSettings().value("geometry").toByteArray();
}

void setWindowGeometry(const QByteArray& geometry) {
    QSettings().setValue("geometry", geometry);
}

} // namespace routewright::ui::preferences
