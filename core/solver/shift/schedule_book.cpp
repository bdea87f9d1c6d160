#include "solver/shift/schedule_book.h"

#include <array>
#include <bit>

namespace routewright::shift {
namespace {

Schedule withReloadsChosen(Scheduler& scheduler, Request request) {
    // To choose them takes the square of a trip's length.
    constexpr size_t mostCallsToChooseAnew = 12;
    constexpr size_t mostCallsToChoose = 60;
    Schedule given = scheduler(request);
    const bool isKnown = std::ranges::contains(request.calls, search::reloadStop);
    if (given.cost.isLimited() && request.calls.size() > (isKnown ? mostCallsToChooseAnew : mostCallsToChoose)) {
        given.isBest = false;
        return given;
    }
    request.choosesReloads = true;
    request.ceiling = given.cost + Cost(1e-6);
    Schedule chosen = scheduler(request);
    given.isBest = chosen.isBest;
    return chosen.cost.isLimited() ? chosen : given;
}

} // namespace

std::shared_ptr<const Schedule> ScheduleBook::scheduleOf(int type, std::span<const int> calls, Request::Care care,
                                                         search::Confinement confinement) {
    constexpr size_t mostCallsKept = 300'000;
    thread_local Key key;
    key.assign({type, static_cast<int>(care)});
    key.insert(key.end(), calls.begin(), calls.end());
    if (confinement.stop != search::none) {
        key.insert(key.end(), {search::none, confinement.stop});
        std::ranges::copy(std::bit_cast<std::array<int, 4>>(confinement.window), std::back_inserter(key));
    }
    std::unique_lock lock(mutex_);
    if (const auto found = schedules_.find(key); found != schedules_.end()) {
        return found->second;
    }
    if (idleSchedulers_.empty()) {
        idleSchedulers_.push_back(newScheduler());
    }
    Scheduler scheduler = std::move(idleSchedulers_.back());
    idleSchedulers_.pop_back();
    lock.unlock();
    const Request request{.type = type, .calls = calls, .care = care, .confinement = confinement};
    auto schedule = std::make_shared<const Schedule>(
        formulation_->driverOf(type).mayReload() ? withReloadsChosen(scheduler, request) : scheduler(request));
    lock.lock();
    idleSchedulers_.push_back(std::move(scheduler));
    callsKept_ += calls.size() + 2;
    if (callsKept_ > mostCallsKept) {
        schedules_.clear();
        callsKept_ = 0;
    }
    return schedules_[key] = std::move(schedule);
}

} // namespace routewright::shift
