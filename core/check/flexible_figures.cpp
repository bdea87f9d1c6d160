#include "check/flexible_figures.h"

namespace routewright {

std::vector<OfferMade> offersOf(const Scenario& scenario, const Audit& audit) {
    std::vector<OfferMade> offers;
    for (int route = 0; route < std::ssize(audit.routes); ++route) {
        for (int index = 0; index < std::ssize(audit.routes[route].events); ++index) {
            if (const EventFigures& event = audit.routes[route].events[index]; event.offer && event.job) {
                const Cost fee = scenario.jobs[*event.job].revenue;
                offers.push_back({route, index, *event.job, event.lateness, *event.offer,
                                  fee > Cost() ? std::optional(event.offer->discount / fee) : std::nullopt});
            }
        }
    }
    return offers;
}

std::optional<OperatorGain> operatorGainOf(const Plan& plan) {
    if (!plan.withoutFlexibility) {
        return std::nullopt;
    }
    const RigidPlan& rigid = *plan.withoutFlexibility;
    const auto unserved = static_cast<int>(std::ranges::count(plan.unserved, Outcome::Unserved, &Leftover::outcome));
    return OperatorGain{.saving = unserved == rigid.unserved ? std::optional(Cost(rigid.objective - plan.objective))
                                                             : std::nullopt,
                        .fewerRoutes = rigid.routes - static_cast<int>(plan.routes.size()),
                        .moreServed = rigid.unserved - unserved};
}

} // namespace routewright
