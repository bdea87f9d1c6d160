#pragma once

#include "ui/document/loader.h"
#include "ui/solve/solve_runner.h"

#include <QDateTime>
#include <QFuture>
#include <QLockFile>
#include <QTimer>
#include <QWidget>

namespace routewright::ui {

/// Saves the document as a project, and sees that no work is lost: it asks before anything replaces unsaved work, and
/// keeps a copy of it that the next start offers after a crash.
class ProjectKeeper : public QObject {
    Q_OBJECT

public:
    ProjectKeeper(Document& document, Loader& loader, SolveRunner& runner, QWidget* window);
    ~ProjectKeeper() override;
    Q_DISABLE_COPY_MOVE(ProjectKeeper)

    /// Cells that the document has not accepted cannot be saved, so the user is asked about them first.
    void watchCells(std::function<bool()> arePending) { areCellsPending_ = std::move(arePending); }
    /// It first submits what is still being typed.
    [[nodiscard]] bool hasUnsavedWork();

    /// Each waits for edits under way, and does `then` once the file is written.
    void save(const std::function<void()>& then = {});
    void saveAs(const std::function<void()>& then = {});

    /// At once if nothing is unsaved. Otherwise after the user has saved or given it up.
    void whenSafe(const std::function<void()>& action);

    /// If a window that is no longer running left unsaved work.
    void offerRecovery();

signals:
    void saved(const QString& path);
    /// Once, until it has worked again.
    void autosaveFailed(const routewright::Problem& problem);

private:
    using Action = std::function<void()>;

    void submitTyping();
    void whenSolvesHaveEnded(const Action& action);
    void whenCellsAreSettled(const Action& action);
    void whenSaved(const Action& action);
    void askForName(const Action& then);
    void askToOverwrite(const QString& path, const QString& why, const Action& then);
    void noteOpened(const QString& path, bool isWhole);
    void showTitle();
    void setModified(bool modified);
    void write(const QString& path, const std::function<void()>& then);
    void autosave();

    Document* document_;
    Loader* loader_;
    SolveRunner* runner_;
    QWidget* window_;
    std::function<bool()> areCellsPending_ = [] { return false; };
    QString path_;      ///< Empty until the work is a project's.
    QDateTime written_; ///< When that file was, as this window last saw it.
    QString copy_;      ///< This window's recovery file.
    QString recovered_; ///< Another's, which stays until this window has a copy of its own.
    QLockFile lock_;    ///< Tells other windows that this one is alive.
    QTimer autosaveTimer_;
    QFuture<Problems> autosaving_;
    QFuture<Problems> saving_;
    int savesUnderWay_ = 0;
    bool isAutosaveFailing_ = false;
    // Both rise, so that a save can tell whether it is still of what is open.
    int revision_ = 0;
    int openings_ = 0;
};

} // namespace routewright::ui
