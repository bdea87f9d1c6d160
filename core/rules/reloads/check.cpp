#include "check/route_under_check.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

#include <cmath>
#include <ranges>

namespace routewright::checking {
namespace {

void checkReload(const RouteUnderCheck& check, int index) {
    const Driver& driver = check.driver();
    const Event& event = check.route().events[index];
    const std::optional<int> depot = check.figures().events[index].depot;
    if (!depot || depot != driver.homeDepot) {
        check.violate("reload", index, "a vehicle reloads only at its own depot.");
        return;
    }
    const TimeWindow hours = check.scenario().depots[*depot].hours;
    if (Duration(event.start) < hours.earliest - timeTolerance) {
        check.violate("depot_hours", index,
                      fmt::format("the depot opens only at {}.", timeText(check.scenario(), hours.earliest)));
    } else if (Duration(event.end) > hours.latest + timeTolerance) {
        check.violate("depot_hours", index,
                      fmt::format("the depot closes at {}.", timeText(check.scenario(), hours.latest)));
    }
    if (driver.mayReload() && std::abs(event.end - event.start - driver.reloadTime.value) > timeTolerance.value) {
        check.violate("reload", index, fmt::format("a reload takes {}.", durationText(driver.reloadTime)));
    }
    check.figures().reloading += Duration(event.end - event.start);
}

void checkTrips(const RouteUnderCheck& check) {
    const std::vector<TripFigures>& trips = check.figures().trips;
    for (const TripFigures& trip : trips) {
        if (trip.firstEvent > 0) {
            checkReload(check, trip.firstEvent);
        }
        const auto hasJob = [&](int event) { return check.jobAt(event) != nullptr; };
        if (trips.size() > 1 && std::ranges::none_of(std::views::iota(trip.firstEvent, trip.endEvent), hasJob)) {
            check.violate("reload", trip.firstEvent, "the trip from here has no stop.");
        }
    }
    if (std::ssize(trips) > check.driver().maxTrips) {
        check.violate("max_trips", -1,
                      fmt::format("it has {} trips, and the limit is {}.", trips.size(), check.driver().maxTrips));
    }
}

} // namespace

constinit const Checks reloadChecks{.route = checkTrips};

} // namespace routewright::checking
