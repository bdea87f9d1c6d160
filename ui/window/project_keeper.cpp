#include "ui/window/project_keeper.h"

#include "io/project_file.h"
#include "ui/document/descriptions.h"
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

QString lockOf(const QString& copy) {
    return copy + QStringLiteral(".lock");
}

Project projectOf(const Document& document) {
    Project project{.tables = document.scenario()->tables};
    if (const ShownPlanPtr& plan = document.plan()) {
        project.plans.push_back({"Plan", plan->scenario->tables, plan->plan});
    }
    return project;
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
    autosaveTimer_.setSingleShot(true);
    autosaveTimer_.setInterval(millisecondsToAutosave);
    connect(&autosaveTimer_, &QTimer::timeout, this, &ProjectKeeper::autosave);
    connect(loader_, &Loader::opened, this, &ProjectKeeper::noteOpened);
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testAnyFlags(Document::Change::Data | Document::Change::Plan)) {
            setModified(true);
        }
    });
}

ProjectKeeper::~ProjectKeeper() {
    autosaving_.waitForFinished();
    QFile::remove(copy_);
}

void ProjectKeeper::noteOpened(const QString& path) {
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
    if (!lock_.isLocked() && !(recoveryFolder().mkpath(QStringLiteral(".")) && lock_.tryLock())) {
        return;
    }
    autosaving_ = QtConcurrent::run([project = projectOf(*document_), copy = copy_, earlier = recovered_] {
        const bool isWritten = writeProject(QFile::encodeName(copy).toStdString(), project).has_value();
        return isWritten && !earlier.isEmpty() && QFile::remove(earlier);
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
    if (const auto written = writeProject(QFile::encodeName(path).toStdString(), projectOf(*document_)); !written) {
        showProblemsDialog(window_, tr("The project was not saved"),
                           tr("Your work is still open, and any older file is unchanged."), {written.error()});
        return;
    }
    path_ = path;
    preferences::addRecentPath(path);
    setModified(false);
    emit saved(path);
    if (then) {
        then();
    }
}

void ProjectKeeper::whenSafe(const std::function<void()>& action) {
    if (!isModified()) {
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
