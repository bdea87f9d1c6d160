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
    hoursRule = driver.hoursRule;

    const auto daysOf = [&](std::optional<int> depot) {
        return depot ? scenario.depots[*depot].days : std::vector<TimeWindow>();
    };
    departures = within(within({departure}, driver.dailyShifts), daysOf(driver.homeDepot));
    ends = within({{.latest = latestEnd}}, daysOf(driver.endDepot));
    reloads = within({hours}, daysOf(driver.homeDepot));
    std::ranges::for_each(reloads, [&](TimeWindow& open) { open.latest -= reloadTime; });
    std::erase_if(reloads, [](TimeWindow open) { return open.latest < open.earliest - timeRounding; });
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
