#pragma once

#include "check/duty_log.h"

#include <QColor>
#include <QRectF>

class QPainter;

namespace routewright::ui {

struct LogColours {
    QColor text;
    QColor grid;
    QColor line;
};

/// For lines of text so high.
[[nodiscard]] inline int logGridHeight(int line) {
    return (4 * line) + (line / 2);
}

/// One day as a paper log has it: the hours across, a row for each status with its total, and a line through them.
void paintLogGrid(QPainter& painter, const QRectF& box, const Scenario& scenario, const LogDay& day,
                  const LogColours& colours);

/// The same in words.
[[nodiscard]] QString logSummaryOf(const Scenario& scenario, const LogDay& day);

} // namespace routewright::ui
