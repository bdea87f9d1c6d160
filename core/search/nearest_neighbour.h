#pragma once

#include "domain/deadline.h"
#include "search/instance.h"

#include <functional>
#include <optional>
#include <set>
#include <span>
#include <utility>

namespace routewright::search {

/// Ends a moment after a deadline, since a plan that serves everyone is worth a short wait.
class Grace {
public:
    explicit Grace(Deadline deadline) : deadline_(std::move(deadline)) {}

    /// The moment begins when this first finds the deadline past.
    [[nodiscard]] bool isOver();

private:
    Deadline deadline_;
    bool hasBegun_ = false;
};

/// The tasks that wait for a route, and which of them to drive to next: the time-oriented nearest neighbour of Solomon,
/// "Algorithms for the vehicle routing and scheduling problems with time window constraints". It looks along a Hilbert
/// curve, so a choice takes the same time at any size.
class NearestNeighbour {
public:
    /// Where a route that is being built has got to.
    struct RouteEnd {
        std::uint32_t hilbertIndex = 0;
        int place = 0;
        Duration time; ///< By the deliveries' windows alone. It only steers the choice.
    };

    /// The instance must outlive it.
    NearestNeighbour(const Instance& instance, std::span<const int> tasks);

    [[nodiscard]] bool isEmpty() const { return waiting_.empty(); }
    [[nodiscard]] int first() const { return waiting_.begin()->second; }
    void add(int task) { waiting_.insert(entryOf(task)); }
    void remove(int task) { waiting_.erase(entryOf(task)); }

    /// Of a new route from that place, which is to begin near the task.
    [[nodiscard]] RouteEnd startNear(int task, int place) const { return {entryOf(task).first, place}; }
    [[nodiscard]] RouteEnd after(const RouteEnd& end, int stop) const;

    /// Offers `take` the tasks in turn, the best first, and removes the one that it takes. The fewer vehicles there are
    /// left, the further it looks.
    std::optional<int> next(const RouteEnd& end, int vehiclesLeft, const std::function<bool(int)>& take);

private:
    using Entry = std::pair<std::uint32_t, int>;

    [[nodiscard]] Entry entryOf(int task) const;
    [[nodiscard]] Duration remotenessOf(const RouteEnd& end, int task) const;

    const Instance* instance_;
    std::set<Entry> waiting_;
    std::vector<std::pair<Duration, int>> candidates_;
};

} // namespace routewright::search
