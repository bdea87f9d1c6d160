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
    return QtConcurrent::run([contents = Contents{document.work(), document.keptPlans()}, path, privacy] {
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

} // namespace

ProjectKeeper::ProjectKeeper(const Document& document, Loader& loader, QWidget* window)
    : document_(&document),
      loader_(&loader),
      window_(window),
      copy_(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + toQt(projectEnding))),
      lock_(lockOf(copy_)) {
    secureRecoveryFolder();
    autosaveTimer_.setSingleShot(true);
    autosaveTimer_.setInterval(millisecondsToAutosave);
    connect(&autosaveTimer_, &QTimer::timeout, this, &ProjectKeeper::autosave);
    connect(loader_, &Loader::opened, this, &ProjectKeeper::noteOpened);
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testAnyFlags(Document::Change::Data | Document::Change::Plan | Document::Change::Kept)) {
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

void ProjectKeeper::noteOpened(const QString& path) {
    ++openings_;
    const bool isRecovery = !path.isEmpty() && QFileInfo(path).dir() == recoveryFolder();
    path_ = isProject(path.toStdString()) && !isRecovery ? path : QString();
    recovered_ = isRecovery ? path : QString();
    window_->setWindowTitle(QString(document_->title()).replace(QStringLiteral("[*]"), QStringLiteral("[*][*]")) +
                            QStringLiteral("[*]"));
    setModified(path.isEmpty() || isRecovery);
    if (!path.isEmpty() && !path.startsWith(u':') && !isRecovery) {
        preferences::addRecentPath(path);
    }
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
    path_.isEmpty() ? saveAs(then) : write(path_, then);
}

void ProjectKeeper::saveAs(const std::function<void()>& then) {
    const QString usual = QDir(preferences::exportFolder())
                              .filePath(QFileInfo(document_->title()).completeBaseName() + toQt(projectEnding));
    auto* dialog = new QFileDialog(window_, tr("Save the project"), path_.isEmpty() ? usual : path_,
                                   tr("Routewright projects (*.routewright)"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(toQt(projectEnding));
    connect(
        dialog, &QFileDialog::fileSelected, this,
        [this, then](const QString& path) {
            write(isProject(path.toStdString()) ? path : path + toQt(projectEnding), then);
        },
        Qt::QueuedConnection);
    dialog->open();
}

void ProjectKeeper::write(const QString& path, const std::function<void()>& then) {
    // An older state must not land on top of a newer one.
    saving_.waitForFinished();
    saving_ = writeInBackground(*document_, path);
    QFuture(saving_).then(
        this, [this, path, then, revision = revision_, opening = openings_](const Problems& problems) {
            if (!problems.empty()) {
                showProblemsDialog(window_, tr("The project was not saved"),
                                   tr("Your work is still open, and any older file is unchanged."), problems);
                return;
            }
            preferences::addRecentPath(path);
            if (opening == openings_) {
                path_ = path;
                setModified(revision != revision_);
            }
            emit saved(path);
            if (then) {
                then();
            }
        });
}

void ProjectKeeper::whenSafe(const std::function<void()>& action) {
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

void ProjectKeeper::whenSaved(const std::function<void()>& action) {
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
        connect(question->addButton(tr("Recover"), QMessageBox::AcceptRole), &QPushButton::clicked, this,
                [this, path = copy.filePath()] { loader_->open(path, tr("Recovered work")); });
        connect(question->addButton(tr("Delete it"), QMessageBox::DestructiveRole), &QPushButton::clicked, this,
                [path = copy.filePath()] { QFile::remove(path); });
        question->addButton(tr("Later"), QMessageBox::RejectRole);
        question->open();
        return;
    }
}

} // namespace routewright::ui
