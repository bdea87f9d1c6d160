#include "ui/summary/relief_note.h"

#include "planning/relief.h"
#include "ui/document/background.h"
#include "ui/document/descriptions.h"

namespace routewright::ui {

ReliefNote::ReliefNote(const Document& document, const SolveRunner& runner, QWidget* parent)
    : QLabel(parent), document_(&document), runner_(&runner) {
    setObjectName(QStringLiteral("relief"));
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    setToolTip(tr("Each was tried in a short search. Less may do too."));
    hide();
    connect(runner_, &SolveRunner::runningChanged, this, &ReliefNote::follow);
    connect(document_, &Document::changed, this, &ReliefNote::follow);
}

void ReliefNote::follow() {
    const ShownPlanPtr& plan = document_->plan();
    const bool applies = plan && !runner_->isRunning() && plan->origin == PlanOrigin::Solved &&
                         !document_->isPlanOutdated() && plan->plan.status == Status::Partial;
    if (subject_ == (applies ? plan : nullptr)) {
        return;
    }
    subject_ = applies ? plan : nullptr;
    std::exchange(stop_, {}).request_stop();
    hide();
    const auto find = [plan, stop = stop_.get_token()] {
        try {
            return toQt(planning::reliefFor(*plan->scenario, plan->plan, stop));
        } catch (const std::exception& error) {
            return tr("A trial with more vehicles or hours failed. %1").arg(toQt(error.what()));
        }
    };
    if (applies) {
        inBackground(this, find, [this, stop = stop_.get_token()](const QString& sentence) {
            if (!stop.stop_requested()) {
                setText(sentence);
                setVisible(!sentence.isEmpty());
            }
        });
    }
}

} // namespace routewright::ui
