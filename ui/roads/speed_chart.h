#pragma once

#include "planning/traffic_edits.h"

#include <QWidget>

#include <optional>

namespace routewright::ui {

/// A day's speeds as a curve of steps, which the mouse or the arrow keys change by the half hour.
class SpeedChart : public QWidget {
    Q_OBJECT

public:
    explicit SpeedChart(QWidget* parent = nullptr);

    [[nodiscard]] const planning::TrafficCurve& curve() const { return curve_; }
    void setCurve(planning::TrafficCurve curve);

    [[nodiscard]] QPointF pointAt(double minute, double factor) const;
    /// Of the half hour that the keys change, in words.
    [[nodiscard]] QString reading() const;

signals:
    void edited();
    void readingChanged();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    [[nodiscard]] QRectF plot() const;
    void paintGrid(QPainter& painter) const;
    [[nodiscard]] int slotAt(QPointF point) const;
    /// From the chosen half hour to that one, which is then chosen.
    void drawTo(int slot, double factor);
    void choose(int slot);

    planning::TrafficCurve curve_;
    double top_ = 1.5;
    int slot_ = 16;
};

} // namespace routewright::ui
