#pragma once

#include "routewright/solve.h"
#include "ui/document/document.h"

#include <QElapsedTimer>
#include <QList>
#include <QPointF>
#include <QThreadPool>

#include <stop_token>

namespace routewright::ui {

/// Solves the document's scenario in the background, and hands it each better plan.
class SolveRunner : public QObject {
    Q_OBJECT

public:
    explicit SolveRunner(Document& document, QObject* parent = nullptr);

    /// Stops the solve and waits for its threads.
    ~SolveRunner() override;
    Q_DISABLE_COPY_MOVE(SolveRunner)

    void start(double timeLimitSeconds);

    /// The best plan so far is kept, and arrives shortly.
    void stop();

    [[nodiscard]] bool isRunning() const { return running_; }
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
    void failed(const routewright::Problems& problems);

private:
    void run(const std::shared_ptr<const Scenario>& scenario, const SolveOptions& options, const std::stop_token& stop,
             int number);

    /// Runs `action` on the window's thread, unless that solve has been abandoned by then.
    void post(int number, std::function<void()> action);

    void show(const ShownPlanPtr& plan);
    void abandon();
    void finish();

    Document* document_;
    std::stop_source stop_;
    int currentRun_ = 0;
    bool running_ = false;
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
