#pragma once

#include <QList>
#include <QString>
#include <QUrl>

/// The pages of docs/, as they are built into the program.
namespace routewright::ui::manual {

struct Page {
    QString title;
    QUrl address;
    QString markdown;
};

/// In the order of the README's table.
[[nodiscard]] QList<Page> pages();

/// Of a path from the README, such as "docs/window.md#keys".
[[nodiscard]] QUrl addressOf(const QString& path);

/// What a link to that heading has after its "#", as on the web.
[[nodiscard]] QString anchorOf(const QString& heading);

} // namespace routewright::ui::manual
