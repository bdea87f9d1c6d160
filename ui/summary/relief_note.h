#pragma once

#include "ui/solve/solve_runner.h"

#include <QLabel>

#include <stop_token>

namespace routewright::ui {

/// What would serve the jobs that a solve has left over. It is found in the background, and hidden until then.
class ReliefNote : public QLabel {
    Q_OBJECT

public:
    ReliefNote(const Document& document, const SolveRunner& runner, QWidget* parent = nullptr);
    ~ReliefNote() override { stop_.request_stop(); }
    Q_DISABLE_COPY_MOVE(ReliefNote)

private:
    void follow();

    const Document* document_;
    const SolveRunner* runner_;
    ShownPlanPtr subject_; ///< Null while there is nothing to say.
    std::stop_source stop_;
};

} // namespace routewright::ui
