#pragma once

#include <QList>
#include <QString>

namespace routewright::ui {

struct Sample {
    QString path; ///< A resource folder.
    QString title;
    QString summary;
};

[[nodiscard]] QList<Sample> samples();

} // namespace routewright::ui
