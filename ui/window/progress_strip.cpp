#include "ui/window/progress_strip.h"

#include "ui/widgets/roles.h"

#include <QBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>

namespace routewright::ui {

ProgressStrip::ProgressStrip(SlowWork& work, QWidget* parent)
    : QWidget(parent), work_(&work), step_(makeLabel("title")), bar_(new QProgressBar) {
    setRole(this, "panel");
    auto* stop = new QPushButton(tr("Stop"));
    stop->setObjectName(QStringLiteral("stopLoading"));
    step_->setObjectName(QStringLiteral("loadingStep"));
    bar_->setTextVisible(false);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(14, 4, 8, 4);
    layout->setSpacing(14);
    layout->addWidget(step_);
    layout->addWidget(bar_, 1);
    layout->addWidget(stop);
    hide();

    ticker_.setInterval(250);
    connect(&ticker_, &QTimer::timeout, this, &ProgressStrip::refresh);
    connect(work_, &SlowWork::began, &ticker_, qOverload<>(&QTimer::start));
    connect(stop, &QPushButton::clicked, work_, &SlowWork::stop);
}

void ProgressStrip::refresh() {
    const std::optional<SlowWork::Progress> progress = work_->progress();
    setVisible(progress && !progress->step.isEmpty());
    if (progress) {
        step_->setText(progress->step + u'…');
        bar_->setValue(qRound(100 * progress->share));
    } else {
        ticker_.stop();
    }
}

} // namespace routewright::ui
