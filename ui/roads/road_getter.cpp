#include "ui/roads/road_getter.h"

#include "ui/document/background.h"
#include "ui/document/revisions.h"
#include "ui/window/preferences.h"

#include <QScopeGuard>

namespace routewright::ui {

RoadGetter::RoadGetter(Document& document, Loader& loader, QObject* parent)
    : QObject(parent), document_(&document), loader_(&loader) {
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        // An offer is for the stops of its moment. A download goes on, since its margin allows for most edits.
        const bool isOutdated = changes.testFlag(Document::Change::Data)
                                    ? stage_ != Stage::Getting && stage_ != Stage::Loading
                                    : changes.testFlag(Document::Change::Plan) && stage_ == Stage::Done;
        if (isOutdated || changes.testFlag(Document::Change::Opened)) {
            reset();
        }
    });
    // The loader drops its edits unannounced when it starts to open something, even if that then fails.
    connect(loader_, &Loader::busyChanged, this, [this](bool isBusy) {
        if (!isBusy && stage_ == Stage::Loading) {
            reset();
        }
    });
}

template <class Task, class Then>
void RoadGetter::run(Stage stage, const Task& task, const Then& then) {
    using Outcome = std::expected<std::invoke_result_t<Task>, Problem>;
    inBackground(
        this,
        [task, options = work_.begin()]() mutable -> Outcome {
            // An hour's download must not keep edits waiting for one of the pool's few threads.
            QThreadPool* pool = QThreadPool::globalInstance();
            pool->releaseThread();
            const auto giveBack = qScopeGuard([pool] { pool->reserveThread(); });
            const roads::Watch watch(std::exchange(options, {}));
            try {
                return task();
            } catch (const roads::Failure& failure) {
                return std::unexpected(Problem{.message = failure.what(), .remedy = failure.remedy});
            } catch (const std::exception& error) {
                return std::unexpected(Problem{.message = error.what(), .remedy = "Try again."});
            }
        },
        [this, then, request = ++latestRequest_](const Outcome& outcome) {
            if (request == latestRequest_) {
                outcome ? then(*outcome) : fail(outcome.error());
            }
        });
    enter(stage);
}

void RoadGetter::ask() {
    if (isWorking() || stage_ == Stage::Loading) {
        return;
    }
    run(
        Stage::Asking,
        [scenario = document_->scenario(), address = preferences::downloadAddress().toStdString()] {
            return downloads::offerFor(*scenario, downloads::Mirror(address));
        },
        [this](const downloads::RoadOffer& offer) {
            offer_ = std::make_shared<const downloads::RoadOffer>(offer);
            enter(Stage::Offered);
            if (offer.missing == 0) {
                accept();
            }
        });
}

void RoadGetter::accept() {
    if (stage_ == Stage::Offered) {
        run(
            Stage::Getting, [offer = offer_] { return downloads::getRoads(*offer); },
            [this](const std::filesystem::path& file) { setRoads(file); });
    }
}

void RoadGetter::reset() {
    ++latestRequest_;
    work_.stop();
    offer_.reset();
    enter(Stage::Idle);
}

void RoadGetter::setRoads(const std::filesystem::path& file) {
    enter(Stage::Loading);
    loader_->edit(
        tr("Get roads"), [file](const Work& work) { return withSetting(work, "roads", file); },
        [this](const Problem& problem) { fail(problem); }, [this] { enter(Stage::Done); });
}

void RoadGetter::fail(const Problem& problem) {
    failure_ = problem;
    enter(Stage::Failed);
}

void RoadGetter::enter(Stage stage) {
    stage_ = stage;
    emit changed();
}

} // namespace routewright::ui
