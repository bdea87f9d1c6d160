#pragma once

#include "ui/document/shown_plan.h"

#include <QWidget>

class QGridLayout;

namespace routewright::ui {

/// Cost, distance and shipments, for electric trucks, diesel trucks and carriers.
class HaulierSplit : public QWidget {
    Q_OBJECT

public:
    explicit HaulierSplit(QWidget* parent = nullptr);

    void showPlan(const ShownPlan& plan);

private:
    QGridLayout* grid_;
};

} // namespace routewright::ui
