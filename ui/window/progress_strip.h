#pragma once

#include "ui/document/slow_work.h"

#include <QTimer>
#include <QWidget>

class QLabel;
class QProgressBar;

namespace routewright::ui {

/// Shows slow work, with a button to stop it. Work that is over in a moment never shows.
class ProgressStrip : public QWidget {
    Q_OBJECT

public:
    explicit ProgressStrip(SlowWork& work, QWidget* parent = nullptr);

private:
    void refresh();

    SlowWork* work_;
    QLabel* step_;
    QProgressBar* bar_;
    QTimer ticker_;
};

} // namespace routewright::ui
