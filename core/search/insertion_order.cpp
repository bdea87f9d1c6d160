#include "search/insertion_order.h"

#include <algorithm>

namespace routewright::search {

void orderForInsertion(const Instance& instance, std::span<int> tasks, Random& random) {
    if (tasks.size() < 2) {
        return;
    }
    random.shuffle(tasks);
    const auto sortBy = [&](auto key) {
        std::ranges::sort(tasks, {}, [&](int task) { return key(instance.tasks[task]); });
    };
    const bool hasWindows = instance.tasks[tasks[0]].window.latest.isLimited();
    const int draw = random.below(hasWindows ? 16 : 11);
    if (draw < 4) {
        sortBy([](const Task& task) { return -task.size; });
    } else if (draw < 6) {
        sortBy([](const Task& task) { return -task.remoteness; });
    } else if (draw < 7) {
        sortBy([](const Task& task) { return task.remoteness; });
    } else if (draw < 11) {
        return;
    } else if (draw < 13) {
        sortBy([](const Task& task) { return task.window.latest - task.window.earliest; });
    } else if (draw < 15) {
        sortBy([](const Task& task) { return task.window.earliest; });
    } else {
        sortBy([](const Task& task) { return -task.window.latest; });
    }
}

} // namespace routewright::search
