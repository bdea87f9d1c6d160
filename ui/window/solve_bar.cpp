#include "ui/window/solve_bar.h"

#include "domain/names.h"
#include "ui/document/descriptions.h"
#include "ui/document/revisions.h"
#include "ui/theme/theme.h"
#include "ui/widgets/roles.h"

#include <QAction>
#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QHBoxLayout>
#include <QInputDialog>
#include <QLabel>
#include <QMenu>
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
      stop_(new QAction(themedIcon(QStringLiteral("stop")), tr("S&top"), this)),
      like_(new QAction(tr("Plan like an earlier &week…"), this)),
      replan_(new QMenu(tr("&Re-plan"), this)) {
    addReplanning();
    addLikeness();
    solve_->setObjectName(QStringLiteral("solve"));
    solve_->setShortcuts({Qt::Key_F5, Qt::CTRL | Qt::Key_Return});
    solve_->setToolTip(tr("Plan the routes (F5)"));
    solve_->setIconVisibleInMenu(false);
    stop_->setObjectName(QStringLiteral("stop"));
    stop_->setShortcut(Qt::SHIFT | Qt::Key_F5);
    stop_->setToolTip(tr("Stop, and keep the best plan so far (Shift+F5)"));
    stop_->setIconVisibleInMenu(false);
    models_->setObjectName(QStringLiteral("model"));
    models_->setToolTip(tr("A model only sets defaults: whatever your tables fill in is planned in any of them. "
                           "Dispatch waves is another kind of problem."));
    models_->setAccessibleDescription(models_->toolTip());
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
    QToolButton* replanButton = makeButton("outlined", replan_->menuAction());
    replanButton->setPopupMode(QToolButton::InstantPopup);
    QLabel* modelLabel = makeLabel("muted", tr("Model"));
    modelLabel->setBuddy(models_);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    for (QWidget* widget : std::initializer_list<QWidget*>{modelLabel, models_, effort_, makeButton("primary", solve_),
                                                           replanButton, makeButton("outlined", stop_)}) {
        layout->addWidget(widget);
    }

    connect(solve_, &QAction::triggered, this, [this] { request({}); });
    connect(stop_, &QAction::triggered, runner_, &SolveRunner::stop);
    connect(loader_, &Loader::busyChanged, this, &SolveBar::solveWhenReady);
    connect(loader_, &Loader::settingRefused, this, [this] { solveIsWaiting_ = false; });
    connect(runner_, &SolveRunner::runningChanged, this, &SolveBar::updateActions);
    connect(models_, &QComboBox::activated, this,
            [this] { loader_->changeSetting(QStringLiteral("model"), models_->currentData().toString()); });
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testFlag(Document::Change::Data)) {
            models_->setCurrentIndex(std::to_underlying(document_->scenario()->settings.model));
        }
        updateActions();
    });
    updateActions();
}

void SolveBar::addReplanning() {
    replan_->menuAction()->setObjectName(QStringLiteral("replan"));
    replan_->menuAction()->setToolTip(tr("Solve from the plan on the screen, with as little change as you like"));
    replan_
        ->addAction(tr("Only &fit in the jobs without a route"), this,
                    [this] { request(planning::Replan{.keepsOrder = true}); })
        ->setObjectName(QStringLiteral("fitIn"));
    replan_
        ->addAction(tr("&Keep each stop with its driver"), this, [this] { request(planning::Replan{.mostMoves = 0}); })
        ->setObjectName(QStringLiteral("keepDrivers"));
    replan_
        ->addAction(tr("&Move at most so many stops…"), this,
                    [this] {
                        auto* question = new QInputDialog(this);
                        question->setAttribute(Qt::WA_DeleteOnClose);
                        question->setWindowTitle(tr("Re-plan"));
                        question->setLabelText(tr("How many stops may change driver?"));
                        question->setIntRange(0, 1'000'000);
                        question->setIntValue(10);
                        connect(question, &QInputDialog::intValueSelected, this,
                                [this](int most) { request(planning::Replan{.mostMoves = most}); });
                        question->open();
                    })
        ->setObjectName(QStringLiteral("moveFew"));
    replan_->addAction(tr("&Change whatever pays"), Qt::Key_F6, this, [this] { request(planning::Replan{}); })
        ->setObjectName(QStringLiteral("improve"));
}

void SolveBar::addLikeness() {
    like_->setObjectName(QStringLiteral("planLike"));
    like_->setToolTip(tr("Keep each customer's driver, days and time from a plan or a project"));
    connect(like_, &QAction::triggered, this, [this] {
        auto* chooser = new QFileDialog(this, tr("Plan like an earlier week"), {},
                                        tr("Plans and projects (*.json *%1)").arg(toQt(projectEnding)));
        chooser->setAttribute(Qt::WA_DeleteOnClose);
        chooser->setFileMode(QFileDialog::ExistingFile);
        connect(chooser, &QFileDialog::fileSelected, this, &SolveBar::planLike);
        chooser->open();
    });
}

void SolveBar::planLike(const QString& path) {
    runner_->stopAll();
    loader_->edit(
        tr("Plan like an earlier week"),
        [file = QFile::encodeName(path).toStdString()](const Work& work) { return withEarlierWeek(work, file); }, {},
        [this] { request(planning::Replan{}); });
}

void SolveBar::request(std::optional<planning::Replan> replan) {
    // A setting or a cell that is still being typed is meant to count.
    if (QWidget* editing = QApplication::focusWidget(); editing != nullptr && editing->inherits("QLineEdit")) {
        editing->clearFocus();
    }
    solveIsWaiting_ = true;
    waitingReplan_ = std::move(replan);
    solveWhenReady();
}

void SolveBar::updateActions() {
    solve_->setEnabled(document_->scenario() && !hasErrors(document_->problems()));
    solve_->setText(runner_->isRunning() ? tr("&Queue a solve") : tr("&Solve"));
    solve_->setIconText(runner_->isRunning() ? tr("Queue") : tr("Solve"));
    replan_->menuAction()->setEnabled(solve_->isEnabled() && document_->plan());
    like_->setEnabled(solve_->isEnabled() && document_->scenario()->settings.model != ModelKind::Dispatch);
    stop_->setEnabled(runner_->isRunning());
}

void SolveBar::solveWhenReady() {
    if (!loader_->isBusy() && std::exchange(solveIsWaiting_, false) && solve_->isEnabled()) {
        if (waitingReplan_ && document_->plan()) {
            waitingReplan_->from = document_->plan()->plan;
        }
        runner_->start(effort_->currentData().toDouble(), std::exchange(waitingReplan_, {}));
    }
}

} // namespace routewright::ui
