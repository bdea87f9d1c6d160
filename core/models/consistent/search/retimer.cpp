#include "models/consistent/search/retimer.h"

namespace routewright::consistent {

TimeWindow Retimer::roomAt(int stop) const {
    const Week& week = roster_->week();
    if (!week.limitsSpread() || !week.isRegular(stop)) {
        return {-Duration::unlimited()};
    }
    return roomBeside(roster_->rangeOfTwins(stop), week.limits().spread);
}

void Retimer::fit(int slot) {
    times_.starts.resize(roster_->route(slot).stopCount());
    roster_->week().mayWait() ? fitWithWaiting(slot) : fitWithoutWaiting(slot);
    roster_->setTimes(slot, times_);
}

void Retimer::fitTouched() {
    for (const int slot : roster_->touchedSlots()) {
        fit(slot);
    }
}

void Retimer::fitWithoutWaiting(int slot) {
    const Week& week = roster_->week();
    const DayRoute& route = roster_->route(slot);
    const standard::TimeProfile& own = timingOf(route.summary());
    const auto offsetOf = [&](int index) { return route[index - 1].used.work + route[index - 1].onward.duration; };
    TimeWindow wanted{-Duration::unlimited()};
    for (int index = 1; !week.isRigid() && index < route.last(); ++index) {
        const TimeWindow room = roomAt(route[index].stop);
        wanted = {max(wanted.earliest, room.earliest - offsetOf(index)),
                  min(wanted.latest, room.latest - offsetOf(index))};
    }
    const Duration usual = week.settings().lateCost ? own.earliest : roster_->times(slot).leaves;
    times_.leaves = clamped(wanted.earliest <= wanted.latest ? clamped(usual, wanted.earliest, wanted.latest)
                                                             : (wanted.earliest + wanted.latest) / 2,
                            own.earliest, own.latest);
    for (int index = 1; index < route.last(); ++index) {
        times_.starts[index - 1] = times_.leaves + offsetOf(index);
    }
    times_.ends = times_.leaves + route.work();
}

void Retimer::fitWithWaiting(int slot) {
    const Formulation& formulation = roster_->week().formulation();
    const DayRoute& route = roster_->route(slot);
    const auto driveFrom = [&](Duration leaves) {
        Duration now = times_.leaves = leaves;
        for (int index = 1; index < route.last(); ++index) {
            const Visit& visit = formulation.visitAt(route[index].stop);
            const Duration wanted = min(roomAt(route[index].stop).earliest, timingOf(route[index].after).latest);
            times_.starts[index - 1] = max(now + route[index - 1].onward.duration, max(visit.window.earliest, wanted));
            now = times_.starts[index - 1] + visit.service;
        }
        times_.ends = now + route[route.last() - 1].onward.duration;
    };
    driveFrom(formulation.departureWindow(route.type()).earliest);
    if (const Duration needed = times_.ends - formulation.driverOf(route.type()).maxDuration; needed > times_.leaves) {
        driveFrom(clamped(needed, times_.leaves, timingOf(route.summary()).latest));
    }
}

bool Retimer::solveTouched() {
    constexpr int mostRoutes = 30;
    constexpr int mostPasses = 16;
    chosen_.clear();
    for (const int slot : roster_->touchedSlots()) {
        chosen_.set(slot, !roster_->route(slot).isEmpty());
    }
    for (int index = 0; index < chosen_.size() && chosen_.size() < mostRoutes; ++index) {
        for (const DayRoute::Node& node : roster_->route(chosen_.items()[index]).stops()) {
            for (const int twin : roster_->week().twinsOf(node.stop)) {
                if (roster_->isServed(twin)) {
                    chosen_.insert(roster_->spot(twin).slot);
                }
            }
        }
    }
    return solveChosen(mostPasses);
}

bool Retimer::solveAll() {
    chosen_.clear();
    for (const int driver : roster_->busyDrivers()) {
        for (int slot = roster_->slotOf(driver, 0); slot < roster_->slotOf(driver + 1, 0); ++slot) {
            chosen_.set(slot, !roster_->route(slot).isEmpty());
        }
    }
    return solveChosen(std::numeric_limits<int>::max());
}

bool Retimer::solveChosen(int mostPasses) {
    stops_.clear();
    for (const int slot : chosen_.items()) {
        if (!roster_->route(slot).keepsRules()) {
            return false;
        }
        roster_->route(slot).appendStops(stops_, 1, roster_->route(slot).last());
    }
    views_.clear();
    std::span<const int> rest = stops_;
    for (const int slot : chosen_.items()) {
        views_.push_back({roster_->route(slot).type(), rest.first(roster_->route(slot).stopCount())});
        rest = rest.subspan(views_.back().stops.size());
    }
    const auto outside = [&](int stop) {
        const Duration spread = roster_->week().limits().spread;
        TimeWindow room;
        for (const int twin : roster_->week().twinsOf(stop)) {
            if (const Roster::Spot& spot = roster_->spot(twin); spot.slot != none && !chosen_.contains(spot.slot)) {
                room = {max(room.earliest, spot.start - spread), min(room.latest, spot.start + spread)};
            }
        }
        return room;
    };
    if (!timetabler_.solve(views_, outside, mostPasses)) {
        return false;
    }
    for (int index = 0; index < chosen_.size(); ++index) {
        timetabler_.read(index, views_[index], times_);
        roster_->setTimes(chosen_.items()[index], times_);
    }
    return true;
}

} // namespace routewright::consistent
