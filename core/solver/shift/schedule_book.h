#pragma once

#include "solver/shift/scheduler.h"
#include "solver/usable_rechargers.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include <mutex>

namespace routewright::shift {

/// The schedule of each route that a plan, a week or a proof has asked about. Safe across threads, and an answer does
/// not depend on what else was asked.
class ScheduleBook {
public:
    /// The formulation must outlive it.
    explicit ScheduleBook(const Formulation& formulation)
        : formulation_(&formulation), loads_(formulation), usable_(solver::usableRechargers(formulation)) {}

    [[nodiscard]] const solver::TripLoadData& loads() const { return loads_; }
    [[nodiscard]] Scheduler newScheduler() const { return {*formulation_, loads_, usable_}; }

    /// Reloads among the calls are a way that is known. On a short route, others are tried too.
    [[nodiscard]] std::shared_ptr<const Schedule> scheduleOf(int type, std::span<const int> calls, Request::Care care,
                                                             search::Confinement confinement = {});

private:
    using Key = std::vector<int>; ///< The type, the care, the calls and any confinement.

    const Formulation* formulation_;
    solver::TripLoadData loads_;
    std::vector<Recharger> usable_;
    std::mutex mutex_;
    std::vector<Scheduler> idleSchedulers_;
    boost::unordered_flat_map<Key, std::shared_ptr<const Schedule>> schedules_;
    size_t callsKept_ = 0;
};

} // namespace routewright::shift
