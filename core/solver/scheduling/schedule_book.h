#pragma once

#include "lp/linear_program.h"
#include "solver/plan_builder.h"
#include "solver/scheduling/scheduler.h"

#include <map>
#include <memory>
#include <mutex>

namespace routewright::scheduling {

/// The best that is known of each route that a plan or a proof has asked about. Safe across threads.
class ScheduleBook {
public:
    struct Range {
        Cost least;
        Cost known = Cost::unlimited(); ///< Of an itinerary that is at hand.
    };

    /// The trucks must outlive it. Once `isOver`, tourCost() settles for any itinerary.
    explicit ScheduleBook(const Trucks& trucks, lp::MustStop isOver = {})
        : trucks_(&trucks), isOver_(std::move(isOver)) {}

    [[nodiscard]] const Trucks& trucks() const { return *trucks_; }

    /// Of driving, layovers and lateness. It takes no more care once it is sure that the ceiling is reached.
    /// No lock is held while it works, so `mustStop` may wait for other threads.
    [[nodiscard]] Range costOf(int type, std::span<const int> stops, Care care, Cost ceiling = Cost::unlimited(),
                               const lp::MustStop& mustStop = {});

    /// The whole cost. Unlimited if no care finds a way to drive it.
    [[nodiscard]] Cost tourCost(const search::Tour& tour);

    /// Its tourCost() must have been found limited.
    [[nodiscard]] solver::Trip tripOf(const search::Tour& tour);

private:
    struct Entry {
        Range range;
        std::optional<Care> care; ///< The most that was taken, unless the ceiling or a stop cut it short.
        std::vector<Passage> passages;
        solver::Trip trip; ///< Once it has been asked for.
        bool isInAPlan = false;
    };

    using Key = std::pair<int, std::vector<int>>;

    /// With the lock held.
    [[nodiscard]] std::unique_ptr<Scheduler> takeScheduler();

    /// True once the time has been up for too long to give each route its best timetable. With the lock held.
    [[nodiscard]] bool isHurried();

    const Trucks* trucks_;
    lp::MustStop isOver_;

    std::optional<Deadline> grace_;
    std::mutex mutex_;
    std::vector<std::unique_ptr<Scheduler>> idleSchedulers_;
    std::map<Key, Entry> entries_;
};

/// What a tour costs whatever its schedule: its first day, its stops and their service.
[[nodiscard]] Cost standingCost(const Formulation& formulation, const search::Tour& tour);

} // namespace routewright::scheduling
