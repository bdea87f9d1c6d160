#include "travel/working_hours.h"

namespace routewright {

TimeWindow workingHoursOf(const Scenario& scenario, std::optional<int> profile) {
    TimeWindow hours{Duration::unlimited(), Duration()};
    for (const Driver& driver : scenario.drivers) {
        if (!profile || driver.mobility.profile == *profile) {
            const Duration closes =
                driver.endDepot ? scenario.depots[*driver.endDepot].hours.latest : Duration::unlimited();
            hours = {min(hours.earliest, scenario.firstChanceOf(driver)),
                     max(hours.latest, min(driver.shift.latest, closes))};
        }
    }
    return hours;
}

} // namespace routewright
