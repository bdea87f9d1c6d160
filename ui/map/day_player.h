#pragma once

#include "ui/document/document.h"

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

class QAction;
class QLabel;
class QSlider;

namespace routewright::ui {

/// Moves a dispatch plan's moment through the day, by a slider or by itself. Hidden for other plans.
class DayPlayer : public QWidget {
    Q_OBJECT

public:
    explicit DayPlayer(Document& document, QWidget* parent = nullptr);

private:
    void measureDay();
    void showMoment();
    void setPlaying(bool plays);
    void advance();

    Document* document_;
    QAction* play_;
    QAction* allTrips_;
    QSlider* slider_; ///< In minutes of the day.
    QLabel* clock_;
    QLabel* counts_;
    QTimer ticker_;
    QElapsedTimer sinceFrame_;
};

} // namespace routewright::ui
