#pragma once

#include "ui/studies/study_runner.h"

#include <QWidget>

namespace routewright::ui {

/// A study's costs: a line over one axis, or a heat map over two. The arrow keys walk the points, and Enter opens one.
class StudyChart : public QWidget {
    Q_OBJECT

public:
    explicit StudyChart(const StudyRunner& runner, QWidget* parent = nullptr);

    /// The area that stands for a point.
    [[nodiscard]] QRectF cellOf(int point) const;
    /// -1 for none.
    void setMarked(int point);

signals:
    void pointChosen(int point);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    [[nodiscard]] bool isGrid() const { return runner_->axes().size() > 1; }
    [[nodiscard]] int columns() const { return static_cast<int>(runner_->axes().back().values.size()); }
    [[nodiscard]] QRectF plot() const;
    /// -1 unless it is solved.
    [[nodiscard]] int pointAt(QPointF pixel) const;
    /// From 0 for the cheapest to 1 for the dearest.
    [[nodiscard]] double shareOf(const studies::Point& point) const;
    [[nodiscard]] QString describe(int point) const;
    void paintAxes(QPainter& painter) const;
    void paintLine(QPainter& painter) const;
    void paintCells(QPainter& painter) const;

    const StudyRunner* runner_;
    double lowest_ = 0;
    double highest_ = 0;
    int marked_ = -1;
    int current_ = 0;
};

} // namespace routewright::ui
