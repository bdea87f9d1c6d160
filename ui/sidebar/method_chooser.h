#pragma once

#include "ui/solve/solve_runner.h"

#include <QWidget>

namespace routewright::ui {

/// How the next solve spends its time: on routes, on a proof, or on both.
class MethodChooser : public QWidget {
    Q_OBJECT

public:
    MethodChooser(const Document& document, SolveRunner& runner, QWidget* parent = nullptr);
};

} // namespace routewright::ui
