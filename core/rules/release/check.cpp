#include "check/route_under_check.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

namespace routewright::checking {
namespace {

void checkReleases(const RouteUnderCheck& check) {
    for (const TripFigures& trip : check.figures().trips) {
        const Duration leaves(check.route().events[trip.loadingEvent].end);
        for (int event = trip.firstEvent; event < trip.endEvent; ++event) {
            if (const Job* job = check.deliveryAt(event); job != nullptr && leaves < job->release - timeTolerance) {
                check.violate("release", event,
                              fmt::format("its trip leaves at {}, and the goods are ready only at {}.",
                                          timeText(check.scenario(), leaves),
                                          timeText(check.scenario(), job->release)));
            }
        }
    }
}

} // namespace

constinit const Checks releaseChecks{.route = checkReleases};

} // namespace routewright::checking
