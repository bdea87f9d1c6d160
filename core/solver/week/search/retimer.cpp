#include "solver/week/search/retimer.h"

#include <cmath>
#include <ranges>

namespace routewright::week {

TimeWindow Retimer::roomAt(int stop) const {
    const Week& week = solution_->week();
    if (!week.limitsSpread() || !week.isRegular(stop)) {
        return {-Duration::unlimited()};
    }
    return roomBeside(solution_->rangeOfTwins(stop), week.limits().spread);
}

void Retimer::fit(int slot) {
    const Week& week = solution_->week();
    const bool isTimed = week.hasItineraries() && fitItinerary(slot);
    if (!isTimed) {
        times_.confinement = {};
        times_.starts.resize(solution_->route(slot).stopCount());
        week.mayWait() ? fitWithWaiting(slot) : fitWithoutWaiting(slot);
    }
    times_.isFound = isTimed || !week.hasItineraries();
    solution_->setTimes(slot, times_);
}

bool Retimer::fitItinerary(int slot) {
    const DayRoute& route = solution_->route(slot);
    const std::vector<int> stops = solution_->stopsOf(slot);
    const std::array views{TourView{route.type(), stops}};
    if (route.isEmpty() || !route.keepsRules()) {
        return false;
    }
    const bool fits = timetabler_.solve(views, [this](int stop) { return roomAt(stop); });
    if (!fits && !timetabler_.solve(views)) {
        return false;
    }
    timetabler_.read(0, views.front(), times_);
    // Timed together with the other days, the cheapest may yet fit.
    if (!fits && random_->chance(0.3)) {
        tryAnotherItinerary(views.front());
    }
    return true;
}

/// The stop that is furthest too late must come sooner, as by a later reload or break. If none is, the one that is
/// furthest too early must come later, as in its next window.
void Retimer::tryAnotherItinerary(TourView view) {
    const auto indices = std::views::iota(0UZ, view.stops.size());
    const auto tooLate = [&](size_t index) { return times_.starts[index] - roomAt(view.stops[index]).latest; };
    const auto tooEarly = [&](size_t index) { return roomAt(view.stops[index]).earliest - times_.starts[index]; };
    const size_t late = std::ranges::max(indices, {}, tooLate);
    const size_t early = std::ranges::max(indices, {}, tooEarly);
    const bool isLate = tooLate(late) > Duration();
    const int stop = view.stops[isLate ? late : early];
    view.confinement = {stop, isLate ? TimeWindow{.latest = times_.starts[late] - Duration(0.5)}
                                     : TimeWindow{.earliest = Duration(std::floor(roomAt(stop).earliest.value))}};
    const std::array views{view};
    if (timetabler_.solve(views, [this](int own) { return roomAt(own); }) || (isLate && timetabler_.solve(views))) {
        timetabler_.read(0, view, times_);
    }
}

void Retimer::fitTouched() {
    for (const int slot : solution_->touchedSlots()) {
        fit(slot);
    }
}

void Retimer::fitWithoutWaiting(int slot) {
    const Week& week = solution_->week();
    const DayRoute& route = solution_->route(slot);
    const solver::TimeProfile& own = timingOf(route.summary());
    const auto offsetOf = [&](int index) { return route[index - 1].used.work + route[index - 1].onward.duration; };
    TimeWindow wanted{-Duration::unlimited()};
    for (int index = 1; !week.isRigid() && index < route.last(); ++index) {
        const TimeWindow room = roomAt(route[index].stop);
        wanted = {max(wanted.earliest, room.earliest - offsetOf(index)),
                  min(wanted.latest, room.latest - offsetOf(index))};
    }
    const Duration usual = week.formulation().pricesDelays() ? own.earliest : solution_->times(slot).leaves;
    times_.leaves = clamped(wanted.earliest <= wanted.latest ? clamped(usual, wanted.earliest, wanted.latest)
                                                             : (wanted.earliest + wanted.latest) / 2,
                            own.earliest, own.latest);
    for (int index = 1; index < route.last(); ++index) {
        times_.starts[index - 1] = times_.leaves + offsetOf(index);
    }
    times_.ends = times_.leaves + route.work();
}

void Retimer::fitWithWaiting(int slot) {
    const Formulation& formulation = solution_->week().formulation();
    const DayRoute& route = solution_->route(slot);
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
    for (const int slot : solution_->touchedSlots()) {
        chosen_.set(slot, !solution_->route(slot).isEmpty());
    }
    for (int index = 0; index < chosen_.size() && chosen_.size() < mostRoutes; ++index) {
        for (const DayRoute::Node& node : solution_->route(chosen_.items()[index]).stops()) {
            for (const int twin : solution_->week().twinsOf(node.stop)) {
                if (solution_->isServed(twin)) {
                    chosen_.insert(solution_->spot(twin).slot);
                }
            }
        }
    }
    return solveChosen(mostPasses);
}

bool Retimer::solveAll() {
    chosen_.clear();
    for (const int driver : solution_->busyDrivers()) {
        for (int slot = solution_->slotOf(driver, 0); slot < solution_->slotOf(driver + 1, 0); ++slot) {
            chosen_.set(slot, !solution_->route(slot).isEmpty());
        }
    }
    return solveChosen(std::numeric_limits<int>::max());
}

bool Retimer::solveChosen(int mostPasses) {
    stops_.clear();
    for (const int slot : chosen_.items()) {
        if (!solution_->route(slot).keepsRules()) {
            return false;
        }
        solution_->route(slot).appendStops(stops_, 1, solution_->route(slot).last());
    }
    views_.clear();
    std::span<const int> rest = stops_;
    for (const int slot : chosen_.items()) {
        views_.push_back({solution_->route(slot).type(), rest.first(solution_->route(slot).stopCount()),
                          solution_->times(slot).confinement});
        rest = rest.subspan(views_.back().stops.size());
    }
    const auto outside = [&](int stop) {
        const Duration spread = solution_->week().limits().spread;
        TimeWindow room;
        for (const int twin : solution_->week().twinsOf(stop)) {
            if (const MultiDaySolution::Spot& spot = solution_->spot(twin);
                spot.slot != none && !chosen_.contains(spot.slot)) {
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
        solution_->setTimes(chosen_.items()[index], times_);
    }
    return true;
}

} // namespace routewright::week
