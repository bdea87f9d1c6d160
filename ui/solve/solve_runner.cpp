#include "ui/solve/solve_runner.h"

#include "domain/names.h"
#include "io/cache_folder.h"

#include <sys/resource.h>
#include <unistd.h>

namespace routewright::ui {

SolveRunner::SolveRunner(Document& document, QObject* parent) : QObject(parent), document_(&document) {
    // An abandoned solve may still be winding down when the next starts.
    threads_.setMaxThreadCount(4);
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testFlag(Document::Change::Opened)) {
            abandon();
        }
    });
}

SolveRunner::~SolveRunner() {
    stop_.request_stop();
    threads_.waitForDone();
}

void SolveRunner::start(double timeLimitSeconds) {
    abandon();
    const bool isDispatch = document_->scenario()->settings.model == ModelKind::Dispatch;
    const SolveOptions options{.method = method_.toStdString(),
                               .timeLimitSeconds = timeLimitSeconds,
                               .policy = std::string(isDispatch ? wordFor(policy_) : ""),
                               .cacheFolder = usualCacheFolder(),
                               .onActivity = [this, number = currentRun_](const std::string& activity) {
                                   post(number, [this, activity] { activity_ = QString::fromStdString(activity); });
                               }};
    activity_.clear();
    stop_ = {};
    timeLimit_ = options.timeLimitSeconds;
    running_ = true;
    clock_.start();
    threads_.start([this, scenario = document_->scenario(), options, stop = stop_.get_token(), number = currentRun_] {
        run(scenario, options, stop, number);
    });
    emit runningChanged(true);
}

void SolveRunner::stop() {
    stop_.request_stop();
}

double SolveRunner::seconds() const {
    return running_ ? static_cast<double>(clock_.elapsed()) / 1000 : finalSeconds_;
}

void SolveRunner::run(const std::shared_ptr<const Scenario>& scenario, const SolveOptions& options,
                      const std::stop_token& stop, int number) {
    // The solver takes every core; its threads inherit this, and so give way to the window.
    setpriority(PRIO_PROCESS, gettid(), 5);
    const auto deliver = [&](const Plan& plan) {
        post(number, [this, shown = std::make_shared<const ShownPlan>(scenario, plan)] { show(shown); });
    };
    Problems problems;
    try {
        if (auto plan = solve(*scenario, options, stop, deliver)) {
            deliver(*plan);
        } else {
            problems = std::move(plan.error());
        }
    } catch (const std::exception& error) {
        problems.push_back(
            {.message = error.what(), .remedy = tr("Any plan on the screen has passed its check.").toStdString()});
    }
    post(number, [this, problems] {
        finish();
        if (!problems.empty()) {
            emit failed(problems);
        }
    });
}

void SolveRunner::post(int number, std::function<void()> action) {
    QMetaObject::invokeMethod(
        this,
        [this, number, action = std::move(action)] {
            if (number == currentRun_) {
                action();
            }
        },
        Qt::QueuedConnection);
}

void SolveRunner::show(const ShownPlanPtr& plan) {
    // Serving one more job raises the cost, and the curve would read as a setback.
    if (!history_.isEmpty() && plan->countOf(Outcome::Unserved) != document_->plan()->countOf(Outcome::Unserved)) {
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
    document_->setPlan(plan);
}

void SolveRunner::abandon() {
    stop_.request_stop();
    ++currentRun_;
    history_.clear();
    boundHistory_.clear();
    finish();
}

void SolveRunner::finish() {
    finalSeconds_ = seconds();
    if (std::exchange(running_, false)) {
        emit runningChanged(false);
    }
}

} // namespace routewright::ui
