#include "models/longhaul/schedule_book.h"

#include "models/longhaul/scheduling/events.h"

namespace routewright::longhaul {

ScheduleBook::Entry& ScheduleBook::study(const Key& key, Care care, Cost ceiling, const lp::MustStop& mustStop) {
    constexpr size_t mostEntries = 200'000;
    if (entries_.size() > mostEntries) {
        std::erase_if(entries_, [](const auto& entry) { return !entry.second.isInAPlan; });
    }
    Entry& entry = entries_[key];
    Range& range = entry.range;
    if (entry.care < care && range.least < min(range.known, ceiling)) {
        const Schedule schedule = scheduler_(key.first, key.second, care, ceiling, mustStop);
        if (schedule.cost < range.known) {
            range.known = schedule.cost;
            entry.passages = schedule.itinerary.passages;
            entry.trip = {};
        }
        range.least = min(max(range.least, schedule.bound), range.known);
        entry.care = schedule.cost.isLimited() || !ceiling.isLimited() ? care : entry.care;
    }
    return entry;
}

ScheduleBook::Range ScheduleBook::costOf(int type, std::span<const int> stops, Care care, Cost ceiling,
                                         const lp::MustStop& mustStop) {
    const std::scoped_lock lock(mutex_);
    return study({type, {stops.begin(), stops.end()}}, care, ceiling, mustStop).range;
}

ScheduleBook::Entry& ScheduleBook::studyUntilDrivable(const search::Tour& tour) {
    const Key key(tour.type, tour.stops);
    Entry& entry = study(key, Care::Fair, Cost::unlimited());
    entry.isInAPlan = true;
    return entry.range.known.isLimited() ? entry : study(key, Care::Full, Cost::unlimited());
}

Cost ScheduleBook::tourCost(const search::Tour& tour) {
    const std::scoped_lock lock(mutex_);
    return standingCost(trucks().formulation(), tour) + studyUntilDrivable(tour).range.known;
}

standard::Trip ScheduleBook::tripOf(const search::Tour& tour) {
    const std::scoped_lock lock(mutex_);
    Entry& entry = studyUntilDrivable(tour);
    if (entry.trip.events.empty()) {
        const Truck& truck = trucks()[tour.type];
        const Itinerary itinerary{truck.haltsOf(tour.stops), entry.passages};
        const Timetable timetable = bestTimetable(truck, itinerary);
        entry.trip = {eventsOf(trucks().formulation(), truck, tour, itinerary, timetable),
                      standingCost(trucks().formulation(), tour) + travelCost(truck, itinerary) +
                          latenessCost(truck, itinerary, timetable)};
    }
    return entry.trip;
}

Cost standingCost(const Formulation& formulation, const search::Tour& tour) {
    search::Usage usage;
    for (const int stop : tour.stops) {
        usage = usage + formulation.instance().stops[stop].usage;
    }
    const Tariff& tariff = formulation.driverOf(tour.type).tariff;
    return tariff.fixed + variableCost(tariff, usage);
}

} // namespace routewright::longhaul
