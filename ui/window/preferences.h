#pragma once

#include "ui/theme/theme.h"

#include <QStringList>

/// What the window remembers between runs.
namespace routewright::ui::preferences {

[[nodiscard]] QStringList recentPaths();
void addRecentPath(const QString& path);

[[nodiscard]] Appearance appearance();
void setAppearance(Appearance appearance);

[[nodiscard]] bool showsStreets();
void setShowsStreets(bool shows);

[[nodiscard]] QString exportFolder();
void setExportFolder(const QString& folder);

/// Where roads come from. No project or sheet has a say in it. Setting an empty one restores Geofabrik's.
[[nodiscard]] QString downloadAddress();
void setDownloadAddress(const QString& address);

/// What the user made of a table with those headings. Empty if nothing.
[[nodiscard]] QStringList columnMapping(const QStringList& headings);
void setColumnMapping(const QStringList& headings, const QStringList& mapping);

[[nodiscard]] QByteArray windowGeometry();
void setWindowGeometry(const QByteArray& geometry);

} // namespace routewright::ui::preferences
