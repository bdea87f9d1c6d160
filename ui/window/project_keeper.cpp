#include "ui/window/project_keeper.h"

#include "io/cache_folder.h"
#include "io/project_file.h"
#include "io/text/files.h"
#include "ui/document/descriptions.h"
#include "ui/document/projects.h"
#include "ui/problems/problem_list.h"
#include "ui/window/preferences.h"

#include <QDir>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QStandardPaths>
#include <QUuid>
#include <QtConcurrentRun>

namespace routewright::ui {
namespace {

constexpr int millisecondsToAutosave = 2000;

QDir recoveryFolder() {
    return {QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
            QStringLiteral("/routewright/recovery")};
}

void secureRecoveryFolder() {
    secureOwnFolder(QFile::encodeName(recoveryFolder().path()).toStdString());
}

QString lockOf(const QString& copy) {
    return copy + QStringLiteral(".lock");
}

QFuture<Problems> writeInBackground(const Document& document, const QString& path, Privacy privacy = Privacy::Usual) {
    return QtConcurrent::run([contents = document.contents(), path, privacy] {
        const auto written =
            writeFile(QFile::encodeName(path).toStdString(), projectText(projectOf(contents)), privacy);
        return written ? Problems() : Problems{written.error()};
    });
}

QMessageBox* makeQuestion(QWidget* window, const char* name, const QString& title, const QString& text) {
    auto* question = new QMessageBox(QMessageBox::Question, title, text, QMessageBox::NoButton, window);
    question->setObjectName(QLatin1StringView(name));
    question->setTextFormat(Qt::PlainText);
    question->setAttribute(Qt::WA_DeleteOnClose);
    return question;
}

/// Named after the title, and not yet taken.
QString freshPathFor(const QString& title) {
    const QString name = isProject(title.toStdString()) ? QFileInfo(title).completeBaseName() : title;
    const QString stem = QDir(preferences::exportFolder()).filePath(name);
    QString path = stem + toQt(projectEnding);
    for (int number = 2; QFileInfo::exists(path); ++number) {
        path = QStringLiteral("%1 (%2)%3").arg(stem, QString::number(number), toQt(projectEnding));
    }
    return path;
}

} // namespace

ProjectKeeper::ProjectKeeper(Document& document, Loader& loader, SolveRunner& runner, QWidget* window)
    : document_(&document),
      loader_(&loader),
      runner_(&runner),
      window_(window),
      copy_(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + toQt(projectEnding))),
      lock_(lockOf(copy_)) {
    secureRecoveryFolder();
    autosaveTimer_.setSingleShot(true);
    autosaveTimer_.setInterval(millisecondsToAutosave);
    connect(&autosaveTimer_, &QTimer::timeout, this, &ProjectKeeper::autosave);
    connect(loader_, &Loader::opened, this, &ProjectKeeper::noteOpened);
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testAnyFlags(Document::Change::Data | Document::Change::Plan | Document::Change::Kept |
                                 Document::Change::Studies)) {
            ++revision_;
            setModified(true);
        }
    });
}

ProjectKeeper::~ProjectKeeper() {
    saving_.waitForFinished();
    autosaving_.waitForFinished();
    QFile::remove(copy_);
}

void ProjectKeeper::noteOpened(const QString& path, bool isWhole) {
    ++openings_;
    const bool isRecovery = !path.isEmpty() && QFileInfo(path).dir() == recoveryFolder();
    // A file that has more than could be opened is neither saved over nor deleted.
    path_ = isProject(path.toStdString()) && !isRecovery && isWhole ? path : QString();
    written_ = QFileInfo(path_).lastModified();
    recovered_ = isRecovery && isWhole ? path : QString();
    showTitle();
    setModified(path.isEmpty() || isRecovery);
    if (!path.isEmpty() && !path.startsWith(u':') && !isRecovery) {
        preferences::addRecentPath(path);
    }
}

void ProjectKeeper::showTitle() {
    window_->setWindowTitle(QString(document_->title()).replace(QStringLiteral("[*]"), QStringLiteral("[*][*]")) +
                            QStringLiteral("[*]"));
}

void ProjectKeeper::setModified(bool modified) {
    if (!window_->windowTitle().contains(u"[*]")) {
        return;
    }
    window_->setWindowModified(modified);
    // Not restarted, or a solve that keeps improving would put it off for good.
    if (modified && !autosaveTimer_.isActive()) {
        autosaveTimer_.start();
    } else if (!modified) {
        autosaveTimer_.stop();
        autosaving_.waitForFinished();
        QFile::remove(copy_);
        if (!recovered_.isEmpty()) {
            QFile::remove(std::exchange(recovered_, {}));
        }
    }
}

void ProjectKeeper::autosave() {
    if (autosaving_.isRunning()) {
        autosaveTimer_.start();
        return;
    }
    // Without the lock the copy is still worth having. The write then says what is wrong.
    std::ignore = lock_.isLocked() || (recoveryFolder().mkpath(QStringLiteral(".")) && lock_.tryLock());
    secureRecoveryFolder();
    autosaving_ = writeInBackground(*document_, copy_, Privacy::Private);
    QFuture(autosaving_).then(this, [this, earlier = recovered_](const Problems& problems) {
        if (problems.empty() && !earlier.isEmpty()) {
            QFile::remove(earlier);
        }
        if (!std::exchange(isAutosaveFailing_, !problems.empty()) && isAutosaveFailing_) {
            emit autosaveFailed(problems.front());
        }
    });
}

void ProjectKeeper::save(const std::function<void()>& then) {
    submitTyping();
    loader_->afterEdits([this, then] {
        const QFileInfo file(path_);
        if (path_.isEmpty()) {
            askForName(then);
        } else if (savesUnderWay_ == 0 && file.exists() && file.lastModified() != written_) {
            askToOverwrite(path_, tr("Another window or program has changed %1 in the meantime."), then);
        } else {
            write(path_, then);
        }
    });
}

void ProjectKeeper::saveAs(const std::function<void()>& then) {
    submitTyping();
    loader_->afterEdits([this, then] { askForName(then); });
}

void ProjectKeeper::askForName(const Action& then) {
    auto* dialog =
        new QFileDialog(window_, tr("Save the project"), path_.isEmpty() ? freshPathFor(document_->title()) : path_,
                        tr("Routewright projects (*.routewright)"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(toQt(projectEnding));
    connect(
        dialog, &QFileDialog::fileSelected, this,
        [this, then](const QString& path) {
            // The dialog has asked about the name as it was typed, not with the ending.
            const QString whole = isProject(path.toStdString()) ? path : path + toQt(projectEnding);
            whole != path&& QFileInfo::exists(whole) ? askToOverwrite(whole, tr("%1 exists already."), then)
                                                     : write(whole, then);
        },
        Qt::QueuedConnection);
    dialog->open();
}

void ProjectKeeper::askToOverwrite(const QString& path, const QString& why, const Action& then) {
    QMessageBox* question =
        makeQuestion(window_, "overwrite", tr("Replace the file?"), why.arg(QFileInfo(path).fileName()));
    question->setStandardButtons(QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    question->setDefaultButton(QMessageBox::Save);
    question->button(QMessageBox::Save)->setText(tr("Save as…"));
    question->button(QMessageBox::Discard)->setText(tr("Replace it"));
    connect(
        question->button(QMessageBox::Save), &QPushButton::clicked, this, [this, then] { askForName(then); },
        Qt::QueuedConnection);
    connect(
        question->button(QMessageBox::Discard), &QPushButton::clicked, this, [this, path, then] { write(path, then); },
        Qt::QueuedConnection);
    question->open();
}

void ProjectKeeper::write(const QString& path, const std::function<void()>& then) {
    // An older state must not land on top of a newer one.
    saving_.waitForFinished();
    saving_ = writeInBackground(*document_, path);
    ++savesUnderWay_;
    QFuture(saving_).then(
        this, [this, path, then, revision = revision_, opening = openings_](const Problems& problems) {
            --savesUnderWay_;
            if (!problems.empty()) {
                showProblemsDialog(window_, tr("The project was not saved"),
                                   tr("Your work is still open, and any older file is unchanged."), problems);
                return;
            }
            preferences::addRecentPath(path);
            if (opening == openings_) {
                path_ = path;
                written_ = QFileInfo(path).lastModified();
                document_->rename(QFileInfo(path).fileName());
                showTitle();
                setModified(revision != revision_);
            }
            emit saved(path);
            if (then) {
                then();
            }
        });
}

/// A field hands its text on when it loses the focus.
void ProjectKeeper::submitTyping() {
    if (auto* field = qobject_cast<QLineEdit*>(window_->focusWidget()); field != nullptr && field->isModified()) {
        field->clearFocus();
    }
}

bool ProjectKeeper::hasUnsavedWork() {
    submitTyping();
    return window_->isWindowModified() || areCellsPending_() || loader_->isEditing() || runner_->owesResults();
}

void ProjectKeeper::whenSafe(const std::function<void()>& action) {
    submitTyping();
    loader_->afterEdits([this, action] { whenSolvesHaveEnded([this, action] { whenCellsAreSettled(action); }); });
}

void ProjectKeeper::whenSolvesHaveEnded(const Action& action) {
    if (!runner_->owesResults()) {
        action();
        return;
    }
    QMessageBox* question =
        makeQuestion(window_, "solving", tr("Stop solving?"),
                     tr("%1 still to end. If you stop, the best plan so far is kept, and you can save it.")
                         .arg(countText(std::ssize(runner_->tasks()), tr("solve is"), tr("solves are"))));
    question->setStandardButtons(QMessageBox::Abort | QMessageBox::Cancel);
    question->setDefaultButton(QMessageBox::Cancel);
    question->button(QMessageBox::Abort)->setText(tr("Stop solving"));
    connect(
        question->button(QMessageBox::Abort), &QPushButton::clicked, this,
        [this, action] {
            if (!runner_->isRunning()) {
                action();
                return;
            }
            runner_->stopAll();
            connect(runner_, &SolveRunner::runningChanged, this, action, Qt::SingleShotConnection);
        },
        Qt::QueuedConnection);
    question->open();
}

void ProjectKeeper::whenCellsAreSettled(const Action& action) {
    if (!areCellsPending_()) {
        whenSaved(action);
        return;
    }
    QMessageBox* question =
        makeQuestion(window_, "pendingCells", tr("Give up the marked cells?"),
                     tr("Some cells under Tables were not accepted. They cannot be saved until you correct them."));
    question->setStandardButtons(QMessageBox::Discard | QMessageBox::Cancel);
    question->setDefaultButton(QMessageBox::Cancel);
    question->button(QMessageBox::Discard)->setText(tr("Give them up"));
    connect(
        question->button(QMessageBox::Discard), &QPushButton::clicked, this, [this, action] { whenSaved(action); },
        Qt::QueuedConnection);
    question->open();
}

void ProjectKeeper::whenSaved(const Action& action) {
    if (!window_->isWindowModified()) {
        action();
        return;
    }
    QMessageBox* question = makeQuestion(window_, "unsaved", tr("Save your work?"),
                                         tr("%1 has changes or a plan that are not saved.").arg(document_->title()));
    question->setStandardButtons(QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    question->setDefaultButton(QMessageBox::Save);
    question->button(QMessageBox::Discard)->setText(tr("Don't save"));
    connect(
        question->button(QMessageBox::Save), &QPushButton::clicked, this, [this, action] { save(action); },
        Qt::QueuedConnection);
    connect(question->button(QMessageBox::Discard), &QPushButton::clicked, this, action, Qt::QueuedConnection);
    question->open();
}

void ProjectKeeper::offerRecovery() {
    for (const QFileInfo& copy :
         recoveryFolder().entryInfoList({u'*' + toQt(projectEnding)}, QDir::Files, QDir::Time)) {
        QLockFile owner(lockOf(copy.filePath()));
        // Only a dead owner makes it stale, however old it is.
        owner.setStaleLockTime(0);
        if (!owner.tryLock()) {
            continue;
        }
        QMessageBox* question = makeQuestion(window_, "recovery", tr("Recover your work?"),
                                             tr("Routewright did not close properly, with unsaved work from %1.")
                                                 .arg(QLocale().toString(copy.lastModified(), QLocale::ShortFormat)));
        connect(
            question->addButton(tr("Recover"), QMessageBox::AcceptRole), &QPushButton::clicked, this,
            [this, path = copy.filePath()] { whenSafe([this, path] { loader_->open(path, tr("Recovered work")); }); });
        connect(question->addButton(tr("Delete it"), QMessageBox::DestructiveRole), &QPushButton::clicked, this,
                [path = copy.filePath()] { QFile::remove(path); });
        question->addButton(tr("Later"), QMessageBox::RejectRole);
        question->open();
        return;
    }
}

} // namespace routewright::ui
