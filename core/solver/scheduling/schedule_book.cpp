#include "solver/scheduling/schedule_book.h"

#include "solver/scheduling/events.h"
#include "solver/scheduling/trimming.h"

namespace routewright::scheduling {

std::unique_ptr<Scheduler> ScheduleBook::takeScheduler() {
    if (idleSchedulers_.empty()) {
        return std::make_unique<Scheduler>(*trucks_);
    }
    std::unique_ptr<Scheduler> scheduler = std::move(idleSchedulers_.back());
    idleSchedulers_.pop_back();
    return scheduler;
}

ScheduleBook::Range ScheduleBook::costOf(int type, std::span<const int> stops, Care care, Cost ceiling,
                                         const lp::MustStop& mustStop) {
    constexpr size_t mostEntries = 200'000;
    const Key key(type, {stops.begin(), stops.end()});
    std::unique_lock lock(mutex_);
    if (const Entry& entry = entries_[key];
        entry.care >= care || entry.range.least >= min(entry.range.known, ceiling)) {
        return entry.range;
    }
    std::unique_ptr<Scheduler> scheduler = takeScheduler();
    lock.unlock();
    Schedule schedule = (*scheduler)(type, stops, care, ceiling, mustStop);
    const bool isWhole = (schedule.cost.isLimited() || !ceiling.isLimited()) && !(mustStop && mustStop());
    lock.lock();
    idleSchedulers_.push_back(std::move(scheduler));
    if (entries_.size() > mostEntries) {
        std::erase_if(entries_, [&](const auto& other) { return !other.second.isInAPlan && other.first != key; });
    }
    Entry& entry = entries_[key];
    if (schedule.cost < entry.range.known) {
        entry.range.known = schedule.cost;
        entry.passages = std::move(schedule.itinerary.passages);
        entry.trip = {};
    }
    entry.range.least = min(max(entry.range.least, schedule.bound), entry.range.known);
    entry.care = isWhole ? std::max(entry.care, std::optional(care)) : entry.care;
    return entry.range;
}

Cost ScheduleBook::tourCost(const search::Tour& tour) {
    {
        const std::scoped_lock lock(mutex_);
        entries_[{tour.type, tour.stops}].isInAPlan = true;
    }
    const bool isOver = isOver_ && isOver_();
    Cost cost = costOf(tour.type, tour.stops, isOver ? Care::Quick : Care::Fair, Cost::unlimited(), isOver_).known;
    if (!cost.isLimited()) {
        // The search has found a way to drive it, with fair care at most, and its jobs must not be lost to a stop.
        cost = costOf(tour.type, tour.stops, Care::Fair).known;
    }
    if (!cost.isLimited()) {
        cost = costOf(tour.type, tour.stops, Care::Full, Cost::unlimited(), isOver_).known;
    }
    return standingCost(trucks_->formulation(), tour) + cost;
}

bool ScheduleBook::isHurried() {
    if (!grace_ && isOver_ && isOver_()) {
        grace_ = Deadline(Clock::now(), 0.1, {});
    }
    return grace_ && grace_->isPast();
}

solver::Trip ScheduleBook::tripOf(const search::Tour& tour) {
    // The simplex cannot be interrupted, and its time grows far faster than a route.
    constexpr size_t mostStopsForTheSimplex = 400;
    const std::scoped_lock lock(mutex_);
    Entry& entry = entries_.at({tour.type, tour.stops});
    if (entry.trip.events.empty()) {
        const Truck& truck = trucks()[tour.type];
        const Itinerary itinerary =
            withoutIdleEvents(trucks_->formulation().scenario(), truck, {truck.nodesOf(tour.stops), entry.passages});
        const Timetable timetable = tour.stops.size() > mostStopsForTheSimplex || isHurried()
                                        ? earlyTimetable(truck, itinerary)
                                        : bestTimetable(truck, itinerary);
        entry.trip = {eventsOf(trucks_->formulation(), truck, tour.type, itinerary, timetable),
                      standingCost(trucks_->formulation(), tour) + travelCost(truck, itinerary) +
                          latenessCost(truck, itinerary, timetable)};
    }
    return entry.trip;
}

Cost standingCost(const Formulation& formulation, const search::Tour& tour) {
    search::Usage usage;
    for (const int stop : tour.stops) {
        usage = usage + formulation.usageAt(stop);
    }
    const Tariff& tariff = formulation.driverOf(tour.type).tariff;
    return tariff.fixed + variableCost(tariff, usage);
}

} // namespace routewright::scheduling
