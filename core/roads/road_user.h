#pragma once

#include "domain/scenario.h"

#include <bitset>

namespace routewright::roads {

/// From midnight before Monday.
using WeekMinutes = std::bitset<7UZ * 24 * 60>;
using Months = std::bitset<12>;

/// Adds the minutes of that weekday, from 0 for Monday. They may run on into the next days.
void addMinutes(WeekMinutes& minutes, int weekday, TimeWindow window);

/// A vehicle, and when it may be on the road.
struct RoadUser {
    Vehicle vehicle;
    WeekMinutes minutes = WeekMinutes().set();
    Months months = Months().set();
};

/// For all drivers with that profile.
[[nodiscard]] RoadUser roadUserOf(const Scenario& scenario, int profile);

} // namespace routewright::roads
