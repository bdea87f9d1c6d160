#pragma once

#include "ui/document/document.h"

#include <QWidget>

namespace routewright::ui {

class BarChart;

/// Where the riders are at each wave of the day that is shown, and how long its orders take.
class WavesPanel : public QWidget {
    Q_OBJECT

public:
    explicit WavesPanel(Document& document, QWidget* parent = nullptr);

private:
    void showRiders();
    void showDeliveryTimes();
    void markWave();
    [[nodiscard]] double departureOf(const WaveFigures& wave) const;

    Document* document_;
    BarChart* riders_;
    BarChart* times_;
    std::vector<WaveFigures> waves_; ///< One for each of the riders' bars.
};

} // namespace routewright::ui
