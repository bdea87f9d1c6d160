#include "rules/time/search.h"

#include "travel/travel.h"

#include <algorithm>

namespace routewright::solver {

TimeRule::TimeRule(const Formulation& formulation)
    : waitingWeight_(formulation.scenario().settings.waiting == Waiting::Forbidden && !formulation.isTimedByLabels() &&
                             !formulation.hasShiftRules()
                         ? 1
                         : 0) {
    const search::Instance& instance = formulation.instance();
    Duration total;
    for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
        const search::Stop& here = instance.stops[stop];
        visits_.push_back(TimeProfile::of(formulation.hardWindowAt(stop), here.usage.work));
        total += here.usage.work + formulation.typicalLegs()(here.place, formulation.placeNear(here)).duration;
    }
    for (int call = formulation.loadingAt(0); call < formulation.callCount(); ++call) {
        visits_.push_back(TimeProfile::of(formulation.hardWindowAt(call)));
    }
    typicalExcess_ = total > Duration() ? total / static_cast<double>(instance.stops.size()) : Duration(1);
    for (int type = 0; type < std::ssize(instance.types); ++type) {
        shifts_.push_back({.start = TimeProfile::of(formulation.departureWindow(type)),
                           .end = TimeProfile::of({.latest = formulation.latestEnd(type)}),
                           .maxDuration = formulation.driverOf(type).maxDuration});
    }
}

void TimeRule::waiveForOccasionalDrivers(const Formulation& formulation) {
    const bool mayDepotMendTimes =
        waitingWeight_ > 0 || (!detoursNeverPay(formulation.scenario()) &&
                               std::ranges::any_of(formulation.instance().tasks, &search::Task::isPair));
    for (int type = 0; type < std::ssize(shifts_); ++type) {
        shifts_[type].weight = mayDepotMendTimes && formulation.driverOf(type).isOccasional() ? 0 : 1;
    }
}

bool TimeRule::isLimiting() const {
    return waitingWeight_ > 0 || std::ranges::any_of(visits_, &Duration::isLimited, &TimeProfile::latest) ||
           std::ranges::any_of(shifts_, [](const Shift& shift) {
               return shift.end.latest.isLimited() || shift.maxDuration.isLimited();
           });
}

} // namespace routewright::solver
