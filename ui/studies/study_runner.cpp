#include "ui/studies/study_runner.h"

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

namespace routewright::ui {

StudyRunner::StudyRunner(QObject* parent) : QObject(parent) {
    // A sweep is for one thread at a time, and a stopped run may still be winding down.
    thread_.setMaxThreadCount(1);
}

StudyRunner::~StudyRunner() {
    stop_.request_stop();
    thread_.waitForDone();
}

void StudyRunner::start(const std::shared_ptr<const Scenario>& scenario, const std::vector<studies::Axis>& axes,
                        const SolveOptions& options) {
    std::string terms = fmt::format("{} {} {}", options.method, options.policy, options.timeLimitSeconds);
    for (const studies::Axis& axis : axes) {
        terms += '\n' + textOf(axis);
    }
    stop_.request_stop();
    if (scenario != base_ || terms != terms_) {
        base_ = scenario;
        axes_ = axes;
        terms_ = terms;
        sweep_ = std::make_shared<studies::Sweep>(scenario, axes, options);
        points_.clear();
    }
    stop_ = {};
    isRunning_ = true;
    thread_.start([this, sweep = sweep_, first = static_cast<int>(points_.size()), stop = stop_.get_token()] {
        run(*sweep, first, stop);
    });
    emit changed();
}

void StudyRunner::stop() {
    stop_.request_stop();
    isRunning_ = false;
    emit changed();
}

void StudyRunner::clear() {
    base_.reset();
    axes_.clear();
    sweep_.reset();
    points_.clear();
    stop();
}

void StudyRunner::run(studies::Sweep& sweep, int first, const std::stop_token& stop) {
    // The solver's threads inherit this, and so give way to the window.
    setpriority(PRIO_PROCESS, gettid(), 5);
    Problems problems;
    try {
        problems = sweep.problems();
        for (int index = first; problems.empty() && index < sweep.size() && !stop.stop_requested(); ++index) {
            // Only a sweep with a folder can fail.
            if (std::optional<studies::Point> point = sweep.solvePoint(index, stop).value()) {
                post(stop, [this, point = std::move(*point)] {
                    points_.push_back(point);
                    emit changed();
                });
            }
        }
    } catch (const std::exception& error) {
        problems.push_back({.message = error.what()});
    }
    post(stop, [this, problems] {
        problems.empty() || !points_.empty() ? this->stop() : clear();
        if (!problems.empty()) {
            emit refused(problems.front());
        }
    });
}

void StudyRunner::post(const std::stop_token& stop, std::function<void()> action) {
    QMetaObject::invokeMethod(
        this,
        [stop, action = std::move(action)] {
            if (!stop.stop_requested()) {
                action();
            }
        },
        Qt::QueuedConnection);
}

} // namespace routewright::ui
