#include "solver/plain_scheduler.h"

namespace routewright::solver {

template <class ProfileAt>
TimeProfile PlainScheduler::profileOf(int type, std::span<const int> stops, ProfileAt profileAt) const {
    const search::VehicleType& vehicle = formulation_->instance().types[type];
    TimeProfile profile = rule_.start(type);
    int place = vehicle.startPlace;
    for (size_t index = 0; index < stops.size(); ++index) {
        const int next = formulation_->visitAt(stops[index]).place;
        profile = profile.then(formulation_->legsOf(type)(place, next).duration, profileAt(index));
        place = next;
    }
    return profile.then(formulation_->legsOf(type)(place, vehicle.endPlace).duration, rule_.end(type));
}

template <class OnStart>
Duration PlainScheduler::drive(int type, std::span<const int> stops, Duration leaves, OnStart onStart) const {
    const search::VehicleType& vehicle = formulation_->instance().types[type];
    Duration now = leaves;
    int place = vehicle.startPlace;
    for (const int stop : stops) {
        const Visit& visit = formulation_->visitAt(stop);
        now = max(now + formulation_->legsOf(type)(place, visit.place).duration, visit.window.earliest);
        onStart(stop, now);
        now += visit.service;
        place = visit.place;
    }
    return now + formulation_->legsOf(type)(place, vehicle.endPlace).duration;
}

Duration PlainScheduler::earliestDeparture(int type, std::span<const int> stops) const {
    const bool mayWait = formulation_->scenario().settings.waiting == Waiting::Allowed;
    const Duration maxDuration = formulation_->driverOf(type).maxDuration;
    const Duration opens = rule_.start(type).earliest;
    if (mayWait && !maxDuration.isLimited()) {
        return opens;
    }
    // Each minute of leaving before the profile's earliest start is one more of waiting.
    const TimeProfile profile = profileOf(type, stops, [&](size_t index) { return rule_.visit(stops[index]); });
    return max(opens, profile.earliest - (mayWait ? positivePart(maxDuration - profile.duration) : Duration()));
}

Cost PlainScheduler::delayCost(int type, std::span<const int> stops) const {
    Cost cost;
    if (formulation_->pricesDelays()) {
        drive(type, stops, earliestDeparture(type, stops),
              [&](int stop, Duration start) { cost += costAt(formulation_->delayCostAt(stop), start); });
    }
    return cost;
}

bool PlainScheduler::keepsTimeRule(int type, std::span<const int> stops) const {
    return rule_.excess(type, profileOf(type, stops, [&](size_t index) { return rule_.visit(stops[index]); })) == 0;
}

Timetable PlainScheduler::timetable(int type, std::span<const int> stops) const {
    Timetable timetable;
    const auto record = [&](int /*stop*/, Duration start) { timetable.starts.push_back(start); };
    drive(type, stops, earliestDeparture(type, stops), record);

    // Leave later while that saves waiting and makes no stop late, or later than it already is.
    const TimeProfile profile = profileOf(type, stops, [&](size_t index) {
        TimeProfile visit = rule_.visit(stops[index]);
        const bool isLatenessFree = !visit.latest.isLimited() && formulation_->delayCostAt(stops[index]).empty();
        if (!isLatenessFree) {
            visit.latest = max(formulation_->visitAt(stops[index]).window.latest, timetable.starts[index]);
        }
        return visit;
    });
    timetable.leaves = max(profile.earliest, rule_.start(type).earliest);
    timetable.starts.clear();
    timetable.ends = drive(type, stops, timetable.leaves, record);
    return timetable;
}

} // namespace routewright::solver
