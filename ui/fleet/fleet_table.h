#pragma once

#include "ui/document/document.h"

#include <QTableView>

namespace routewright::ui {

class PlanActions;

/// The vehicles and their drivers, with a tick for who is at work and each load as a bar against its capacity.
class FleetTable : public QTableView {
    Q_OBJECT

public:
    FleetTable(Document& document, PlanActions& actions, QWidget* parent = nullptr);
};

} // namespace routewright::ui
