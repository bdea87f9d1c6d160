#include "ui/solve/solve_runner.h"

#include "domain/names.h"
#include "io/cache_folder.h"
#include "ui/document/descriptions.h"

#include <QScopedValueRollback>

#include <sys/resource.h>
#include <unistd.h>

namespace routewright::ui {

SolveRunner::SolveRunner(Document& document, QObject* parent) : QObject(parent), document_(&document) {
    // An abandoned solve may still be winding down when the next starts.
    threads_.setMaxThreadCount(4);
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testFlag(Document::Change::Opened)) {
            abandon();
        } else if (changes.testFlag(Document::Change::Plan) && !isShowing_ && isRunning()) {
            for (Task& task : tasks_) {
                task.ownsTheScreen = false;
                task.isKept = true;
            }
        }
    });
}

SolveRunner::~SolveRunner() {
    stop_.request_stop();
    threads_.waitForDone();
}

void SolveRunner::start(double timeLimitSeconds, std::optional<planning::Replan> replan) {
    const ModelKind model = document_->scenario()->settings.model;
    const int number = ++lastNumber_;
    const SolveOptions options{.method = method_.toStdString(),
                               .timeLimitSeconds = timeLimitSeconds,
                               .policy = std::string(model == ModelKind::Dispatch ? wordFor(policy_) : ""),
                               .cacheFolder = usualCacheFolder(),
                               .onActivity = [this, number](const std::string& activity) {
                                   post(number, [this, activity] { activity_ = QString::fromStdString(activity); });
                               }};
    const QString title =
        (replan ? tr("Re-plan %1: %2") : tr("Solve %1: %2"))
            .arg(QString::number(number), model == ModelKind::Dispatch ? policyTitle(policy_) : modelTitle(model));
    const ShownPlanPtr before = replan ? document_->plan() : nullptr;
    tasks_.push_back({number, title, document_->scenario(), options, std::move(replan), before});
    if (tasks_.size() == 1) {
        runFirst();
    } else {
        tasks_.front().isKept = tasks_.back().isKept = true;
    }
    emit queueChanged();
}

void SolveRunner::runFirst() {
    activity_.clear();
    history_.clear();
    boundHistory_.clear();
    latest_.reset();
    stop_ = {};
    timeLimit_ = tasks_.front().options.timeLimitSeconds;
    clock_.start();
    threads_.start([this, task = tasks_.front(), stop = stop_.get_token()] { run(task, stop); });
    emit runningChanged(true);
}

void SolveRunner::cancel(int number) {
    if (isRunning() && tasks_.front().number == number) {
        stop();
    } else if (std::erase_if(tasks_, [&](const Task& task) { return task.number == number; }) > 0) {
        emit queueChanged();
    }
}

void SolveRunner::stop() {
    stop_.request_stop();
}

void SolveRunner::stopAll() {
    if (tasks_.size() > 1) {
        tasks_.resize(1);
        emit queueChanged();
    }
    stop();
}

void SolveRunner::keepResults() {
    for (Task& task : tasks_) {
        task.isKept = true;
    }
}

bool SolveRunner::owesResults() const {
    return std::ranges::any_of(tasks_, &Task::isKept);
}

double SolveRunner::seconds() const {
    return isRunning() ? static_cast<double>(clock_.elapsed()) / 1000 : finalSeconds_;
}

void SolveRunner::run(const Task& task, const std::stop_token& stop) {
    // The solver takes every core; its threads inherit this, and so give way to the window.
    setpriority(PRIO_PROCESS, gettid(), 5);
    const auto deliver = [&](const Plan& plan, bool isInterim = true) {
        post(task.number,
             [this, shown = std::make_shared<const ShownPlan>(task.scenario, plan, PlanOrigin::Solved,
                                                              task.before.get(), isInterim)] { show(shown); });
    };
    Problems problems;
    try {
        if (auto plan = task.replan ? solveFrom(*task.scenario, *task.replan, task.options, stop, deliver)
                                    : solve(*task.scenario, task.options, stop, deliver)) {
            deliver(*plan, false);
        } else {
            problems = std::move(plan.error());
        }
    } catch (const std::exception& error) {
        problems.push_back(
            {.message = error.what(), .remedy = tr("Any plan on the screen has passed its check.").toStdString()});
    }
    post(task.number, [this, problems] { finish(problems); });
}

void SolveRunner::post(int number, std::function<void()> action) {
    QMetaObject::invokeMethod(
        this,
        [this, number, action = std::move(action)] {
            if (isRunning() && number == tasks_.front().number) {
                action();
            }
        },
        Qt::QueuedConnection);
}

void SolveRunner::show(const ShownPlanPtr& plan) {
    // Serving one more job raises the cost, and the curve would read as a setback.
    if (latest_ && plan->countOf(Outcome::Unserved) != latest_->countOf(Outcome::Unserved)) {
        history_.clear();
    }
    const auto record = [&](QList<QPointF>& points, double value) {
        if (points.isEmpty() || !qFuzzyCompare(points.back().y(), value)) {
            points.emplace_back(plan->plan.seconds, value);
        }
    };
    record(history_, plan->plan.objective);
    if (const std::optional<double> bound = plan->plan.bound) {
        record(boundHistory_, *bound);
    } else {
        boundHistory_.clear();
    }
    activity_.clear();
    latest_ = plan;
    if (tasks_.front().ownsTheScreen) {
        const QScopedValueRollback guard(isShowing_, true);
        document_->setPlan(plan, tasks_.front().number);
    }
}

void SolveRunner::abandon() {
    stop_.request_stop();
    history_.clear();
    boundHistory_.clear();
    latest_.reset();
    if (isRunning()) {
        tasks_.clear();
        emit runningChanged(false);
        emit queueChanged();
    }
}

void SolveRunner::finish(const Problems& problems) {
    finalSeconds_ = seconds();
    const Task task = std::move(tasks_.front());
    tasks_.pop_front();
    if (latest_ && task.isKept) {
        document_->keepResult(task.title, latest_);
    }
    const ShownPlanPtr plan = latest_;
    if (isRunning()) {
        runFirst();
    } else {
        emit runningChanged(false);
    }
    emit queueChanged();
    if (plan) {
        emit ended(task, plan);
    }
    if (!problems.empty()) {
        emit failed(problems);
    }
}

} // namespace routewright::ui
