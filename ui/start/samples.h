#pragma once

#include <QList>
#include <QString>

namespace routewright::ui {

struct Sample {
    QString path; ///< A resource folder.
    QString title;
    QString summary;
};

/// Those with a card.
[[nodiscard]] QList<Sample> samples();
/// Those with only a link.
[[nodiscard]] QList<Sample> furtherSamples();

} // namespace routewright::ui
