#include "search/nearest_neighbour.h"

#include <algorithm>

namespace routewright::search {
namespace {

int firstStopOf(const Task& task) {
    return task.isPair() ? task.pickup : task.delivery;
}

} // namespace

bool Grace::isOver() {
    constexpr double seconds = 0.45;
    if (!hasBegun_ && deadline_.isPast()) {
        hasBegun_ = true;
        deadline_ = Deadline(Clock::now(), seconds, {});
    }
    return hasBegun_ && deadline_.isPast();
}

NearestNeighbour::NearestNeighbour(const Instance& instance, std::span<const int> tasks) : instance_(&instance) {
    std::vector<Entry> entries(tasks.size());
    std::ranges::transform(tasks, entries.begin(), [this](int task) { return entryOf(task); });
    std::ranges::sort(entries);
    waiting_.insert(entries.begin(), entries.end());
}

NearestNeighbour::Entry NearestNeighbour::entryOf(int task) const {
    return {instance_->stops[firstStopOf(instance_->tasks[task])].hilbertIndex, task};
}

NearestNeighbour::RouteEnd NearestNeighbour::after(const RouteEnd& end, int stop) const {
    const Stop& next = instance_->stops[stop];
    const Task& task = instance_->taskOf(stop);
    const Duration arrival = end.time + (*instance_->typicalLegs)(end.place, next.place).duration;
    return {next.hilbertIndex, next.place,
            max(arrival, stop == task.delivery ? task.window.earliest : Duration()) + next.usage.work};
}

/// The driving and waiting until the task can begin, and more for one that could as well be done later or is late.
Duration NearestNeighbour::remotenessOf(const RouteEnd& end, int task) const {
    constexpr Duration longestSlack(8 * minutesPerHour);
    constexpr double slackWeight = 0.03;
    const Task& details = instance_->tasks[task];
    const Duration driving =
        (*instance_->typicalLegs)(end.place, instance_->stops[firstStopOf(details)].place).duration;
    const Duration start = max(end.time + driving, details.window.earliest);
    return start - end.time + positivePart(start - details.window.latest) +
           min(positivePart(details.window.latest - start), longestSlack) * slackWeight;
}

std::optional<int> NearestNeighbour::next(const RouteEnd& end, int vehiclesLeft, const std::function<bool(int)>& take) {
    constexpr size_t batch = 24;
    const size_t mostLookedAt = std::max(8 * batch, 2 * waiting_.size() / std::max(vehiclesLeft, 1));
    auto ahead = waiting_.lower_bound({end.hilbertIndex, 0});
    auto behind = std::make_reverse_iterator(ahead);
    for (size_t lookedAt = 0; lookedAt < std::min(mostLookedAt, waiting_.size()); lookedAt += candidates_.size()) {
        candidates_.clear();
        while (candidates_.size() < batch && (ahead != waiting_.end() || behind != waiting_.rend())) {
            const bool goesAhead =
                behind == waiting_.rend() || (ahead != waiting_.end() && candidates_.size() % 2 == 0);
            const int task = goesAhead ? (ahead++)->second : (behind++)->second;
            candidates_.emplace_back(remotenessOf(end, task), task);
        }
        std::ranges::sort(candidates_);
        for (const auto& [remoteness, task] : candidates_) {
            if (take(task)) {
                remove(task);
                return task;
            }
        }
    }
    return std::nullopt;
}

} // namespace routewright::search
