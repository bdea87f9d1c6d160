#pragma once

#include "ui/document/document.h"

#include <QWidget>

namespace routewright::ui {

/// A decomposition's upper and lower bound after each iteration.
class IterationChart : public QWidget {
    Q_OBJECT

public:
    explicit IterationChart(const Document& document, QWidget* parent = nullptr);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    const Document* document_;
};

} // namespace routewright::ui
