#pragma once

#include "ui/document/loader.h"
#include "ui/solve/solve_runner.h"

#include <QScrollArea>

namespace routewright::ui {

/// How much data there is, and the settings.
class Sidebar : public QScrollArea {
    Q_OBJECT

public:
    Sidebar(Document& document, Loader& loader, SolveRunner& runner, QWidget* parent = nullptr);

signals:
    void liveWanted();
    void tableChosen(routewright::TableKind table);
};

} // namespace routewright::ui
