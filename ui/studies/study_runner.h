#pragma once

#include "ui/document/document.h"
#include "ui/document/study_results.h"

#include <QObject>
#include <QThreadPool>

#include <stop_token>

namespace routewright::ui {

/// Solves a sweep's points in the background, one after the other, and hands each to the document.
class StudyRunner : public QObject {
    Q_OBJECT

public:
    explicit StudyRunner(Document& document, QObject* parent = nullptr);
    ~StudyRunner() override;
    Q_DISABLE_COPY_MOVE(StudyRunner)

    /// A study that the document has already goes on from where that was stopped.
    void start(const std::shared_ptr<const Scenario>& scenario, const std::vector<studies::Axis>& axes,
               const SolveOptions& options);
    void stop();
    /// One of the document's, or null. It stops any run.
    void show(StudyPtr study);

    [[nodiscard]] bool isRunning() const { return isRunning_; }
    /// May be null. One without a point yet is not in the document.
    [[nodiscard]] const StudyPtr& shown() const { return shown_; }
    [[nodiscard]] const std::vector<studies::Axis>& axes() const { return (shown_ ? *shown_ : none_).axes; }
    /// Those done so far.
    [[nodiscard]] const std::vector<studies::Point>& points() const { return (shown_ ? *shown_ : none_).points; }
    [[nodiscard]] int size() const;

signals:
    void changed();
    void refused(const routewright::Problem& problem);

private:
    void showLatest();
    void addPoint(studies::Point point);
    void run(studies::Sweep& sweep, int first, const std::stop_token& stop);
    /// Runs `action` on the window's thread, unless the run has been stopped by then.
    void post(const std::stop_token& stop, std::function<void()> action);

    Document* document_;
    StudyPtr shown_;
    StudyResults none_;
    std::shared_ptr<studies::Sweep> sweep_; ///< Of the shown study, once it has been run.
    bool isRunning_ = false;
    std::stop_source stop_;
    QThreadPool thread_;
};

} // namespace routewright::ui
