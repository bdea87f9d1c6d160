#include "ui/studies/study_runner.h"

#include <sys/resource.h>
#include <unistd.h>

namespace routewright::ui {

StudyRunner::StudyRunner(Document& document, QObject* parent) : QObject(parent), document_(&document) {
    // A sweep is for one thread at a time, and a stopped run may still be winding down.
    thread_.setMaxThreadCount(1);
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testFlag(Document::Change::Opened) || (changes.testFlag(Document::Change::Studies) && !isRunning_ &&
                                                           !std::ranges::contains(document_->studies(), shown_))) {
            showLatest();
        }
    });
}

StudyRunner::~StudyRunner() {
    stop_.request_stop();
    thread_.waitForDone();
}

void StudyRunner::start(const std::shared_ptr<const Scenario>& scenario, const std::vector<studies::Axis>& axes,
                        const SolveOptions& options) {
    const StudyResults wanted{scenario, axes, options.method, options.policy, options.timeLimitSeconds};
    const auto isWanted = [&](const StudyPtr& study) { return study->asksTheSameAs(wanted); };
    const auto begun = std::ranges::find_if(document_->studies(), isWanted);
    stop_.request_stop();
    if (!sweep_ || !isWanted(shown_)) {
        sweep_ = std::make_shared<studies::Sweep>(scenario, axes, options);
    }
    shown_ = begun != document_->studies().end() ? *begun : std::make_shared<const StudyResults>(wanted);
    stop_ = {};
    isRunning_ = true;
    thread_.start([this, sweep = sweep_, first = static_cast<int>(points().size()), stop = stop_.get_token()] {
        run(*sweep, first, stop);
    });
    emit changed();
}

void StudyRunner::stop() {
    stop_.request_stop();
    isRunning_ = false;
    emit changed();
}

void StudyRunner::show(StudyPtr study) {
    shown_ = std::move(study);
    sweep_.reset();
    stop();
}

void StudyRunner::showLatest() {
    show(document_->studies().empty() ? nullptr : document_->studies().back());
}

int StudyRunner::size() const {
    return shown_ ? studies::Sweep(shown_->base, shown_->axes, {}).size() : 0;
}

void StudyRunner::addPoint(studies::Point point) {
    auto longer = std::make_shared<StudyResults>(*shown_);
    longer->points.push_back(std::move(point));
    const StudyPtr former = std::exchange(shown_, std::move(longer));
    document_->putStudy(former, shown_);
    emit changed();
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
                post(stop, [this, point = std::move(*point)] { addPoint(point); });
            }
        }
    } catch (const std::exception& error) {
        problems.push_back({.message = error.what()});
    }
    post(stop, [this, problems] {
        problems.empty() || !points().empty() ? this->stop() : showLatest();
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
