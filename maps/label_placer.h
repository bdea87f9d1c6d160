#pragma once

#include <QRectF>
#include <QString>

#include <vector>

class QColor;
class QPainter;

namespace routewright::maps {

/// Hands out room for labels, first come first served, so that none overlap.
class LabelPlacer {
public:
    bool claim(const QRectF& box);
    [[nodiscard]] int count() const { return static_cast<int>(taken_.size()); }

private:
    std::vector<QRectF> taken_;
};

/// Text in the painter's font with an outline, so that it reads on any background.
void drawHaloText(QPainter& painter, const QRectF& box, const QString& text, const QColor& colour, const QColor& halo);

} // namespace routewright::maps
