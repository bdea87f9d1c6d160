#include "solver/shift/terms.h"

namespace routewright::shift {

Terms::Terms(const Formulation& formulation, int type)
    : departure(formulation.departureWindow(type)), latestEnd(formulation.latestEnd(type)) {
    const Scenario& scenario = formulation.scenario();
    const Driver& driver = formulation.driverOf(type);
    maxDuration = driver.maxDuration;
    mayWait = scenario.settings.waiting == Waiting::Allowed;
    mindsLength = maxDuration.isLimited() || !driver.dutyPay.isFree() || scenario.settings.balanceCost > 0;
    breaks = driver.breaks;
    breakAfter = driver.breakAfter;
    restLength = driver.restLength;
    reloadTime = driver.reloadTime;
    const TimeWindow hours = scenario.depots[driver.homeDepot.value_or(0)].hours;
    reloadWindow = {hours.earliest, hours.latest - reloadTime};
}

Terms Terms::mirrored() const {
    Terms mirror = *this;
    mirror.departure = {-latestEnd, Duration::unlimited()};
    mirror.latestEnd = -departure.earliest;
    for (Break& own : mirror.breaks) {
        own.window = shift::mirrored(own.window, own.length);
    }
    mirror.reloadWindow = shift::mirrored(reloadWindow, reloadTime);
    return mirror;
}

} // namespace routewright::shift
