#pragma once

#include "ui/timeline/route_curves.h"

#include <QAbstractScrollArea>

namespace routewright::ui {

/// One row a driver and day, along the clock. Ctrl and the wheel zoom; the arrow keys walk routes and stops.
/// The selected route unfolds to show its curves, if it has any.
class Timeline : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit Timeline(Document& document, QWidget* parent = nullptr);

    /// Where an event of a shown route begins, in the viewport.
    [[nodiscard]] QPoint pointOf(int route, int event) const;
    [[nodiscard]] Subject subjectAt(QPointF point) const;

    struct Gap {
        int route = 0;
        int next = -1; ///< The event after it; -1 over the driver's name.
        QRect mark;
    };
    [[nodiscard]] std::optional<Gap> gapAt(QPointF point) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    void follow(Document::Changes changes);
    void measurePlan();
    void unfoldSelection();
    void updateScrollBars();
    void revealSelection();
    void paintNames(QPainter& painter, int firstRow, int lastRow) const;
    void paintCurves(QPainter& painter) const;
    void paintMoment(QPainter& painter) const;

    [[nodiscard]] bool isFlexible() const { return document_->plan() && document_->plan()->isFlexible(); }
    [[nodiscard]] int rowHeight() const { return fontMetrics().height() + (isFlexible() ? 16 : 8); }
    [[nodiscard]] int laneHeight() const { return (2 * fontMetrics().height()) + 6; }
    [[nodiscard]] int curvesHeight() const { return static_cast<int>(curves_.size()) * laneHeight(); }
    [[nodiscard]] int namesWidth() const { return std::max(13 * fontMetrics().height(), keyWidth_); }
    [[nodiscard]] QFont smallFont() const;

    /// From the first row's top, with the curves.
    [[nodiscard]] int topOf(int row) const { return (row * rowHeight()) + (row > unfoldedRow_ ? curvesHeight() : 0); }
    [[nodiscard]] int rowAt(int y) const;
    [[nodiscard]] int rowOf(int route) const;
    [[nodiscard]] int routeNear(int row, double minute) const;
    [[nodiscard]] int selectedEvent() const;
    [[nodiscard]] QRectF rowRect(int row) const;
    [[nodiscard]] TimeScale scale() const;

    Document* document_;
    std::vector<std::vector<int>> rows_; ///< The routes of each, by time. Only a rider has several.
    int keyWidth_ = 0;
    int unfoldedRow_ = -1;
    std::vector<RouteCurve> curves_;
    double firstMinute_ = 0;
    double lastMinute_ = 0;
    double zoom_ = 1;
};

} // namespace routewright::ui
