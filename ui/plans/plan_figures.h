#pragma once

#include "ui/document/work.h"

#include <vector>

namespace routewright::ui {

/// What plans are compared by.
struct PlanFigure {
    QString title;
    double value = 0;
    int decimals = 0; ///< Two for money.

    [[nodiscard]] QString text() const;
};

/// The same ones, in the same order, for every plan. The cost is first.
[[nodiscard]] std::vector<PlanFigure> figuresOf(const ShownPlan& plan);
/// Which is cheaper and by how much, or why their costs say little.
[[nodiscard]] QString verdictOn(const NamedPlan& first, const NamedPlan& second);

} // namespace routewright::ui
