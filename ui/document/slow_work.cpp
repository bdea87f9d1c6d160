#include "ui/document/slow_work.h"

#include "io/cache_folder.h"

#include <mutex>
#include <ranges>

namespace routewright::ui {

struct SlowWork::Task {
    std::mutex mutex;
    Progress progress;
    std::stop_source stop;
};

roads::Watch::Options SlowWork::begin() {
    const auto task = std::make_shared<Task>();
    std::erase_if(tasks_, [](const std::weak_ptr<Task>& old) { return old.expired(); });
    tasks_.push_back(task);
    emit began();
    const auto note = [task](std::string_view step, double share) {
        const std::scoped_lock lock(task->mutex);
        task->progress = {QString::fromUtf8(step), share};
    };
    return {
        .onProgress = note, .stop = task->stop.get_token(), .cacheFolder = usualCacheFolder(), .preparesPaths = true};
}

std::optional<SlowWork::Progress> SlowWork::progress() const {
    for (const std::weak_ptr<Task>& held : tasks_ | std::views::reverse) {
        if (const std::shared_ptr<Task> task = held.lock()) {
            const std::scoped_lock lock(task->mutex);
            return task->progress;
        }
    }
    return std::nullopt;
}

void SlowWork::stop() {
    for (const std::weak_ptr<Task>& held : tasks_) {
        if (const std::shared_ptr<Task> task = held.lock()) {
            task->stop.request_stop();
        }
    }
}

} // namespace routewright::ui
