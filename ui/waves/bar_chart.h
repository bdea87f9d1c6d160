#pragma once

#include <QColor>
#include <QWidget>

#include <vector>

namespace routewright::ui {

struct Theme;

/// Stacked bars under a title, with a key.
class BarChart : public QWidget {
    Q_OBJECT

public:
    struct Series {
        QString name; ///< Empty leaves it out of the key.
        QColor Theme::* colour;
    };

    struct Bar {
        QString label;
        std::vector<int> values; ///< By series, from the bottom up.
        QString toolTip;
    };

    BarChart(std::vector<Series> series, QWidget* parent = nullptr);

    [[nodiscard]] const std::vector<Bar>& bars() const { return bars_; }
    void setBars(const QString& title, std::vector<Bar> bars);

    /// -1 for none.
    void setMarked(int bar);

    /// Its whole column.
    [[nodiscard]] QRectF slotOf(int bar) const;

signals:
    void barClicked(int bar);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    [[nodiscard]] QRectF plot() const;
    [[nodiscard]] int barAt(QPointF point) const;
    void paintHeading(QPainter& painter) const;
    /// Returns the value at the plot's top.
    int paintGrid(QPainter& painter) const;

    std::vector<Series> series_;
    std::vector<Bar> bars_;
    int marked_ = -1;
};

} // namespace routewright::ui
