#include "ui/plans/queue_panel.h"

#include "ui/document/descriptions.h"
#include "ui/widgets/roles.h"

#include <QGridLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QScrollArea>

namespace routewright::ui {

QueuePanel::QueuePanel(SolveRunner& runner, QWidget* parent)
    : QWidget(parent), runner_(&runner), rows_(new QVBoxLayout) {
    auto* content = new QWidget;
    setRole(content, "panel");
    auto* inner = new QVBoxLayout(content);
    inner->setContentsMargins(10, 6, 10, 0);
    inner->addLayout(rows_);
    inner->addStretch();
    auto* area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(area);
    setFixedWidth(17 * fontMetrics().height());
    hide();

    ticker_.setInterval(200);
    connect(&ticker_, &QTimer::timeout, this, &QueuePanel::showProgress);
    connect(runner_, &SolveRunner::queueChanged, this, &QueuePanel::listTasks);
}

void QueuePanel::listTasks() {
    while (const std::unique_ptr<QLayoutItem> item{rows_->takeAt(0)}) {
        // Its button may be what is being pressed.
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    for (const SolveRunner::Task& task : runner_->tasks()) {
        const bool isRunning = &task == &runner_->tasks().front();
        auto* row = new QWidget;
        QLabel* title = makeLabel("title", task.title);
        QLabel* state = makeLabel("help", tr("Waiting. It will take up to %1 s.").arg(task.options.timeLimitSeconds));
        auto* bar = new QProgressBar;
        auto* stop = new QPushButton(isRunning ? tr("Stop") : tr("Remove"));
        title->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        state->setSizePolicy(title->sizePolicy());
        bar->setTextVisible(false);
        stop->setObjectName(QStringLiteral("stop%1").arg(task.number));
        setRole(stop, "link");
        connect(stop, &QPushButton::clicked, this, [this, number = task.number] { runner_->cancel(number); });
        auto* grid = new QGridLayout(row);
        grid->setContentsMargins({});
        grid->setVerticalSpacing(1);
        grid->setColumnStretch(0, 1);
        grid->addWidget(title, 0, 0);
        grid->addWidget(state, 1, 0);
        grid->addWidget(stop, 0, 1, 2, 1);
        grid->addWidget(bar, 2, 0, 1, 2);
        rows_->addWidget(row);
        state_ = isRunning ? state : state_;
        bar_ = isRunning ? bar : bar_;
    }
    setVisible(runner_->isRunning());
    runner_->isRunning() ? ticker_.start() : ticker_.stop();
    showProgress();
}

void QueuePanel::showProgress() {
    if (runner_->isRunning()) {
        const ShownPlanPtr& best = runner_->latest();
        bar_->setValue(std::min(100, qRound(100 * runner_->seconds() / runner_->timeLimit())));
        state_->setText(tr("%1 of %2 s").arg(qRound(runner_->seconds())).arg(runner_->timeLimit()) +
                        (best ? tr(", best %1").arg(amountText(best->plan.objective)) : QString()));
    }
}

} // namespace routewright::ui
