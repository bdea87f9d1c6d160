#include "check/route_under_check.h"
#include "domain/wording.h"
#include "rules/all.h"

#include <fmt/core.h>

#include <set>

namespace routewright::checking {
namespace {

void checkPickups(const RouteUnderCheck& check) {
    std::set<const Job*> onBoard;
    for (int event = 0; event < check.eventCount(); ++event) {
        if (const Job* job = check.deliveryAt(event); job != nullptr && job->pickup && onBoard.erase(job) == 0) {
            check.violate("pickup", event, "the goods have not been picked up.");
        } else if (check.route().events[event].kind == EventKind::Pickup &&
                   !onBoard.insert(check.jobAt(event)).second) {
            check.violate("pickup", event, "the goods are already on board.");
        }
    }
    for (const Job* job : onBoard) {
        check.violate("pickup", -1, fmt::format("{} is picked up and not delivered.", inQuotes(job->id)));
    }
}

} // namespace

constinit const Checks pickupChecks{.route = checkPickups};

} // namespace routewright::checking
