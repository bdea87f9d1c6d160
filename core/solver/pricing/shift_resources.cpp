#include "solver/pricing/shift_resources.h"

#include "rules/breaks/search.h"
#include "rules/windows/search.h"

namespace routewright::solver {

using shift::TripLabel;

void ShiftResources::forEachWay(const Forward& path, int from, int to, const Arrive& arrive) const {
    const Formulation& formulation = *graph_->formulation;
    const Driver& driver = formulation.driverOf(graph_->type);
    const shift::Terms& terms = graph_->terms;
    if (from == depot()) {
        forEachDeparture(terms, terms.departure, TripLabel{}, [&](const TripLabel& times) {
            Forward leaving = path;
            leaving.times = times;
            driveTo(leaving, driver.startPlace, to, driver.tariff.fixed, arrive);
        });
        return;
    }
    const int origin = formulation.visitAt(graph_->stops[from]).place;
    driveTo(path, origin, to, {}, arrive);
    if (to == depot() || path.trips >= driver.maxTrips ||
        !formulation.legsOf(graph_->type).isDrivable(origin, driver.startPlace)) {
        return;
    }
    const Leg leg = formulation.legsOf(graph_->type)(origin, driver.startPlace);
    driveWithBreaks(terms, path.times, {leg.duration}, [&](TripLabel times) {
        times.latest = terms.mayWait ? Duration::unlimited() : times.latest;
        const Duration missed =
            times.confine(terms.reloadWindow) + positivePart(terms.reloadWindow.earliest - terms.reloadWindow.latest);
        times.pass(terms.reloadTime);
        if (missed + keepBreaksDue(terms, times) <= timeRounding) {
            times.restart(shift::sinceLoading);
            Forward reloaded{path.relaxed, times, path.loads, path.distance + leg.distance, path.paid, path.trips + 1};
            std::ranges::for_each(reloaded.loads, &TripLoad::reload);
            driveTo(reloaded, driver.startPlace, to, search::travelCost(driver.tariff, leg), arrive);
        }
    });
}

void ShiftResources::driveTo(const Forward& path, int origin, int to, Cost spent, const Arrive& arrive) const {
    const Formulation& formulation = *graph_->formulation;
    const Driver& driver = formulation.driverOf(graph_->type);
    const shift::Terms& terms = graph_->terms;
    const int stop = to == depot() ? search::none : graph_->stops[to];
    const int target =
        to == depot() ? formulation.instance().types[graph_->type].endPlace : formulation.visitAt(stop).place;
    const Leg leg = formulation.legsOf(graph_->type)(origin, target);
    Forward further = path;
    further.distance += leg.distance;
    if (!formulation.legsOf(graph_->type).isDrivable(origin, target) ||
        further.distance > driver.maxDistance + Distance(1e-7)) {
        return;
    }
    const TimeWindow atEnd{.latest = terms.latestEnd};
    Duration length;
    spent += search::travelCost(driver.tariff, leg);
    if (stop != search::none) {
        if (!graph_->loads->append(further.loads, graph_->type, stop) ||
            further.times.awaitRelease(formulation.releaseAt(stop)) + keepBreaksDue(terms, further.times) >
                timeRounding) {
            return;
        }
        const Duration setup = shift::setupAt(formulation, origin, stop);
        length = setup + formulation.visitAt(stop).service;
        spent += variableCost(driver.tariff, formulation.usageAt(stop)) + driver.tariff.perMinute * setup +
                 formulation.changeCostAt(graph_->type, stop);
    }
    const bool triesLater = mindsLaterWindows(terms) || graph_->hasReleases;
    driveWithBreaks(terms, further.times, {leg.duration}, [&](const TripLabel& arrived) {
        forEachWindow(terms, arrived, stop == search::none ? std::span(&atEnd, 1) : formulation.windowsAt(stop),
                      triesLater, [&](TripLabel& times, TimeWindow /*window*/, Duration missed) {
                          const Cost delay =
                              stop == search::none ? Cost() : costAt(formulation.delayCostAt(stop), times.earliest);
                          times.pass(length);
                          missed +=
                              keepBreaksDue(terms, times) + positivePart(times.earliest - terms.latestEnd) +
                              positivePart(times.clocks[shift::sinceLeaving].at(times.earliest) - terms.maxDuration);
                          if (missed <= timeRounding) {
                              Forward there = further;
                              there.times = times;
                              arrive(there, spent + delay);
                          }
                      });
    });
}

double ShiftResources::settle(Forward& path, int from, int to, Cost spent) const {
    const Duration now = path.times.earliest;
    const Cost paid =
        shift::payFor(*graph_->formulation, graph_->type, path.times.clocks[shift::sinceLeaving].at(now), now);
    const Cost added = spent + paid - std::exchange(path.paid, paid);
    return std::max(0.0, (added.value * graph_->weight) - graph_->arcCosts(from, to));
}

void ShiftResources::forEachChoice(const Forward& path, int from, int to, const Show& show) const {
    Forward further = path;
    if (relaxed_.extend(further.relaxed, from, to) == exact::infinity) {
        return;
    }
    exact::Choice choice = 0;
    forEachWay(further, from, to, [&](Forward& there, Cost spent) {
        const double surcharge = settle(there, from, to, spent);
        show(choice++, std::move(there), surcharge);
    });
}

void ShiftResources::choose(Forward& path, int from, int to, exact::Choice choice) const {
    forEachChoice(Forward(path), from, to, [&](exact::Choice own, Forward&& there, double /*surcharge*/) {
        if (own == choice) {
            path = std::move(there);
        }
    });
}

double ShiftResources::join(const Forward& head, int from, int to, const Backward& tail) const {
    const double relaxed = relaxed_.join(head.relaxed, from, to, tail);
    if (to != depot() || relaxed == exact::infinity) {
        return relaxed;
    }
    double least = exact::infinity;
    forEachWay(head, from, to,
               [&](Forward& there, Cost spent) { least = std::min(least, settle(there, from, to, spent)); });
    return least;
}

// The first path ends up paid no more than the second, but may so far have been charged less. Once neither can wait
// any more, the same time is added to both, and the shorter day pays no more for it.
double ShiftResources::dominanceGap(const Forward& a, const Forward& b) const {
    const Driver& driver = graph_->formulation->driverOf(graph_->type);
    const auto isAsLight = [](const TripLoad& own, const TripLoad& other) {
        return own.profile.peak <= other.profile.peak && own.profile.change <= other.profile.change;
    };
    const bool isAsGood = isAsFree(graph_->terms, a.times, b.times) &&
                          std::ranges::equal(a.loads, b.loads, isAsLight) &&
                          (driver.maxTrips >= depot() || a.trips <= b.trips) &&
                          (!driver.maxDistance.isLimited() || a.distance <= b.distance) &&
                          (!graph_->hasReleases ||
                           a.times.clocks[shift::sinceLoading].isAsShortAs(b.times.clocks[shift::sinceLoading])) &&
                          relaxed_.dominanceGap(a.relaxed, b.relaxed) == 0;
    if (!isAsGood) {
        return exact::infinity;
    }
    return a.times.earliest >= graph_->lastOpening ? 0 : positivePart(b.paid - a.paid).value * graph_->weight;
}

} // namespace routewright::solver
