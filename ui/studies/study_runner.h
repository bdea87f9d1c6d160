#pragma once

#include "studies/sweep.h"
#include "ui/document/shown_plan.h"

#include <QObject>
#include <QThreadPool>

#include <stop_token>

namespace routewright::ui {

/// Solves a sweep's points in the background, one after the other.
class StudyRunner : public QObject {
    Q_OBJECT

public:
    explicit StudyRunner(QObject* parent = nullptr);
    ~StudyRunner() override;
    Q_DISABLE_COPY_MOVE(StudyRunner)

    /// The same study as the last goes on from where that was stopped.
    void start(const std::shared_ptr<const Scenario>& scenario, const std::vector<studies::Axis>& axes,
               const SolveOptions& options);
    void stop();
    void clear();

    [[nodiscard]] bool isRunning() const { return isRunning_; }
    /// What the study varies. May be null.
    [[nodiscard]] const std::shared_ptr<const Scenario>& base() const { return base_; }
    [[nodiscard]] const std::vector<studies::Axis>& axes() const { return axes_; }
    /// Those done so far.
    [[nodiscard]] const std::vector<studies::Point>& points() const { return points_; }
    [[nodiscard]] int size() const { return sweep_ ? sweep_->size() : 0; }

signals:
    void changed();
    void refused(const routewright::Problem& problem);

private:
    void run(studies::Sweep& sweep, int first, const std::stop_token& stop);
    /// Runs `action` on the window's thread, unless the run has been stopped by then.
    void post(const std::stop_token& stop, std::function<void()> action);

    std::shared_ptr<const Scenario> base_;
    std::vector<studies::Axis> axes_;
    std::string terms_;
    std::shared_ptr<studies::Sweep> sweep_;
    std::vector<studies::Point> points_;
    bool isRunning_ = false;
    std::stop_source stop_;
    QThreadPool thread_;
};

} // namespace routewright::ui
