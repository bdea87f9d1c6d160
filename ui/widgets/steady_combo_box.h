#pragma once

#include <QComboBox>
#include <QWheelEvent>

namespace routewright::ui {

/// Scrolling a panel must not change whichever choice passes under the pointer.
class SteadyComboBox : public QComboBox {
public:
    SteadyComboBox() { setFocusPolicy(Qt::StrongFocus); }

protected:
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

} // namespace routewright::ui
