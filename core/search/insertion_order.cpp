#include "search/insertion_order.h"

#include "search/instance.h"

#include <algorithm>

namespace routewright::search {
namespace {

std::vector<int> ranksBy(std::span<const Task> tasks, double (*key)(const Task&)) {
    std::vector<double> sorted(tasks.size());
    std::ranges::transform(tasks, sorted.begin(), key);
    std::ranges::sort(sorted);
    std::vector<int> ranks;
    for (const Task& task : tasks) {
        ranks.push_back(static_cast<int>(std::ranges::lower_bound(sorted, key(task)) - sorted.begin()));
    }
    return ranks;
}

constexpr int fewTasks = 32;

/// Counts the tasks that come before each one, which unlike a sort has no branch to mispredict.
void sortFew(std::span<int> tasks, std::span<const int> ranks) {
    constexpr int block = 8;
    const auto count = static_cast<int>(tasks.size());
    std::array<int, fewTasks> keys{};
    std::array<int, fewTasks> unsorted{};
    std::array<int, fewTasks> places{};
    for (int index = 0; index < count; ++index) {
        unsorted[index] = tasks[index];
        keys[index] = (ranks[tasks[index]] * fewTasks) + index;
    }
    for (int first = 0; first < count; first += block) {
        for (int other = 0; other < count; ++other) {
            for (int index = first; index < first + block; ++index) {
                places[index] += keys[other] < keys[index] ? 1 : 0;
            }
        }
    }
    for (int index = 0; index < count; ++index) {
        tasks[places[index]] = unsorted[index];
    }
}

} // namespace

InsertionOrder::InsertionOrder(std::span<const Task> tasks)
    : ranks_{ranksBy(tasks, [](const Task& task) { return -task.size; }),
             ranksBy(tasks, [](const Task& task) { return -task.remoteness.value; }),
             ranksBy(tasks, [](const Task& task) { return task.remoteness.value; }),
             ranksBy(tasks, [](const Task& task) { return (task.window.latest - task.window.earliest).value; }),
             ranksBy(tasks, [](const Task& task) { return task.window.earliest.value; }),
             ranksBy(tasks, [](const Task& task) { return -task.window.latest.value; })},
      hasWindows_(std::ranges::any_of(tasks, [](const Task& task) { return task.window.latest.isLimited(); })) {}

void InsertionOrder::arrange(std::span<int> tasks, Random& random) const {
    constexpr std::array draws{Largest, Largest, Largest, Largest,   Farthest,  Farthest,  Nearest,   None,
                               None,    None,    None,    Narrowest, Narrowest, FirstOpen, FirstOpen, LastClosed};
    constexpr int drawsWithoutWindows = 11;
    random.shuffle(tasks);
    const Criterion criterion = draws[random.below(hasWindows_ ? std::ssize(draws) : drawsWithoutWindows)];
    if (criterion == None) {
        return;
    }
    const std::vector<int>& ranks = ranks_[criterion];
    if (tasks.size() <= fewTasks) {
        sortFew(tasks, ranks);
    } else {
        std::ranges::stable_sort(tasks, {}, [&](int task) { return ranks[task]; });
    }
}

} // namespace routewright::search
