#pragma once

#include "ui/solve/solve_runner.h"
#include "ui/widgets/explained_choice.h"

namespace routewright::ui {

/// How the next solve of `dispatch` decides each wave.
class PolicyChooser : public ExplainedChoice {
    Q_OBJECT

public:
    explicit PolicyChooser(SolveRunner& runner, QWidget* parent = nullptr);
};

} // namespace routewright::ui
