#include "ui/window/solve_bar.h"

#include "domain/names.h"
#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"
#include "ui/widgets/roles.h"

#include <QAction>
#include <QApplication>
#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace routewright::ui {

SolveBar::SolveBar(Document& document, Loader& loader, SolveRunner& runner, QWidget* parent)
    : QWidget(parent),
      document_(&document),
      loader_(&loader),
      runner_(&runner),
      models_(new QComboBox),
      effort_(new QComboBox),
      solve_(new QAction(themedIcon(QStringLiteral("solve"), &Theme::onAccent), tr("&Solve"), this)),
      stop_(new QAction(themedIcon(QStringLiteral("stop")), tr("S&top"), this)) {
    solve_->setObjectName(QStringLiteral("solve"));
    solve_->setShortcuts({Qt::Key_F5, Qt::CTRL | Qt::Key_Return});
    solve_->setToolTip(tr("Plan the routes (F5)"));
    solve_->setIconVisibleInMenu(false);
    stop_->setObjectName(QStringLiteral("stop"));
    stop_->setShortcut(Qt::SHIFT | Qt::Key_F5);
    stop_->setToolTip(tr("Stop, and keep the best plan so far (Shift+F5)"));
    stop_->setIconVisibleInMenu(false);
    models_->setObjectName(QStringLiteral("model"));
    models_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    for (const std::string_view word : wordsFor<ModelKind>) {
        models_->addItem(modelTitle(static_cast<ModelKind>(models_->count())), toQt(word));
    }
    effort_->setObjectName(QStringLiteral("effort"));
    effort_->setAccessibleName(tr("Time to spend"));
    for (const int seconds : {5, 10, 30, 120, 600}) {
        effort_->addItem(seconds < 60 ? tr("Best in %1 s").arg(seconds) : tr("Best in %1 min").arg(seconds / 60),
                         seconds);
    }
    effort_->setCurrentIndex(effort_->findData(30));
    QLabel* modelLabel = makeLabel("muted", tr("Model"));
    modelLabel->setBuddy(models_);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    for (QWidget* widget : std::initializer_list<QWidget*>{modelLabel, models_, effort_, makeButton("primary", solve_),
                                                           makeButton("outlined", stop_)}) {
        layout->addWidget(widget);
    }

    connect(solve_, &QAction::triggered, this, [this] {
        // A setting that is still being typed is meant to count.
        if (QWidget* editing = QApplication::focusWidget(); editing != nullptr && editing->inherits("QLineEdit")) {
            editing->clearFocus();
        }
        solveIsWaiting_ = true;
        solveWhenReady();
    });
    connect(stop_, &QAction::triggered, runner_, &SolveRunner::stop);
    connect(loader_, &Loader::busyChanged, this, &SolveBar::solveWhenReady);
    connect(loader_, &Loader::settingRefused, this, [this] { solveIsWaiting_ = false; });
    connect(runner_, &SolveRunner::runningChanged, this, &SolveBar::updateActions);
    connect(models_, &QComboBox::activated, this,
            [this] { loader_->changeSetting(QStringLiteral("model"), models_->currentData().toString()); });
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testFlag(Document::Change::Data)) {
            models_->setCurrentIndex(std::to_underlying(document_->scenario()->settings.model));
            updateActions();
        }
    });
    updateActions();
}

void SolveBar::updateActions() {
    solve_->setEnabled(document_->scenario() && !hasErrors(document_->problems()) && !runner_->isRunning());
    stop_->setEnabled(runner_->isRunning());
}

void SolveBar::solveWhenReady() {
    if (!loader_->isBusy() && std::exchange(solveIsWaiting_, false) && solve_->isEnabled()) {
        runner_->start(effort_->currentData().toDouble());
    }
}

} // namespace routewright::ui
