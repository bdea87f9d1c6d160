#pragma once

#include "ui/solve/solve_runner.h"
#include "ui/widgets/explained_choice.h"

namespace routewright::ui {

/// How the next solve spends its time: on routes, on a proof, or on both.
class MethodChooser : public ExplainedChoice {
    Q_OBJECT

public:
    MethodChooser(const Document& document, SolveRunner& runner, QWidget* parent = nullptr);

private:
    void listMethods(ModelKind model);
};

} // namespace routewright::ui
