#pragma once

#include "planning/replan.h"
#include "routewright/solve.h"
#include "ui/document/document.h"

#include <QElapsedTimer>
#include <QList>
#include <QPointF>
#include <QThreadPool>

#include <deque>
#include <stop_token>

namespace routewright::ui {

/// Solves in the background, one after the other. A solve hands the document each better plan until the user changes
/// the data or the plan. One that has lost the screen so, or was part of a queue, ends among the kept plans.
class SolveRunner : public QObject {
    Q_OBJECT

public:
    explicit SolveRunner(Document& document, QObject* parent = nullptr);

    /// Stops the solve and waits for its threads.
    ~SolveRunner() override;
    Q_DISABLE_COPY_MOVE(SolveRunner)

    struct Task {
        int number = 0;
        QString title;
        std::shared_ptr<const Scenario> scenario;
        SolveOptions options;
        std::optional<planning::Replan> replan;
        ShownPlanPtr before; ///< For a re-plan.
        bool ownsTheScreen = true;
        bool isKept = false;
    };

    /// With the data and the settings of this moment, even if it has to wait.
    void start(double timeLimitSeconds, std::optional<planning::Replan> replan = {});
    /// The first is running.
    [[nodiscard]] const std::deque<Task>& tasks() const { return tasks_; }
    /// Stops it if it is running, and else takes it out of the queue.
    void cancel(int number);
    /// Of the running solve, or else of the last one. May be null.
    [[nodiscard]] const ShownPlanPtr& latest() const { return latest_; }

    /// The best plan so far is kept, and arrives shortly.
    void stop();
    /// And empties the queue.
    void stopAll();

    /// The solves under way end among the kept plans, whatever becomes of the screen.
    void keepResults();
    /// True if a result is to come that will not just stay on the screen.
    [[nodiscard]] bool owesResults() const;

    [[nodiscard]] bool isRunning() const { return !tasks_.empty(); }
    [[nodiscard]] bool wasStopped() const { return stop_.stop_requested(); }
    [[nodiscard]] double timeLimit() const { return timeLimit_; }

    /// Of the solve that is running, or else of the last one.
    [[nodiscard]] double seconds() const;

    /// Seconds and objective of each better plan that serves as many jobs as the latest.
    [[nodiscard]] const QList<QPointF>& history() const { return history_; }

    /// Seconds and value of each higher bound.
    [[nodiscard]] const QList<QPointF>& boundHistory() const { return boundHistory_; }

    /// The method of the solves to come.
    [[nodiscard]] const QString& method() const { return method_; }
    void setMethod(const QString& method) { method_ = method; }

    /// Likewise, for `dispatch`.
    [[nodiscard]] Policy policy() const { return policy_; }
    void setPolicy(Policy policy) { policy_ = policy; }

    /// What the running solve last said that it is doing. May be empty.
    [[nodiscard]] const QString& activity() const { return activity_; }

signals:
    void runningChanged(bool running);
    void queueChanged();
    /// Only of a solve that found a plan.
    void ended(const routewright::ui::SolveRunner::Task& task, const routewright::ui::ShownPlanPtr& plan);
    void failed(const routewright::Problems& problems);

private:
    void runFirst();
    void run(const Task& task, const std::stop_token& stop);
    /// Runs `action` on the window's thread, unless that solve has been abandoned by then.
    void post(int number, std::function<void()> action);

    void show(const ShownPlanPtr& plan);
    void abandon();
    void finish(const Problems& problems);

    Document* document_;
    std::stop_source stop_;
    std::deque<Task> tasks_;
    int lastNumber_ = 0;
    ShownPlanPtr latest_;
    bool isShowing_ = false; ///< The document is being changed by a solve, not the user.
    double timeLimit_ = 0;
    double finalSeconds_ = 0;
    QElapsedTimer clock_;
    QString method_ = QStringLiteral("auto");
    Policy policy_ = Policy::Lookahead;
    QString activity_;
    QList<QPointF> history_;
    QList<QPointF> boundHistory_;
    QThreadPool threads_;
};

} // namespace routewright::ui
