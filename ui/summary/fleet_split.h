#pragma once

#include "ui/document/shown_plan.h"

#include <QWidget>

class QGridLayout;
class QLabel;

namespace routewright::ui {

/// Who does how much, at what cost: electric trucks, diesel trucks and carriers, or vans and occasional drivers. The
/// latter come with the saving over the rules of thumb.
class FleetSplit : public QWidget {
    Q_OBJECT

public:
    explicit FleetSplit(QWidget* parent = nullptr);

    [[nodiscard]] static bool appliesTo(const ShownPlan& plan);
    void showPlan(const ShownPlan& plan);

private:
    QGridLayout* grid_;
    QLabel* saving_;
};

} // namespace routewright::ui
