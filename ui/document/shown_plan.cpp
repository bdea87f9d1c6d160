#include "ui/document/shown_plan.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace routewright::ui {
namespace {

Position centreOf(const Scenario& scenario, const RouteFigures& route) {
    Position centre;
    for (const EventFigures& event : route.events) {
        centre.x += scenario.places[event.place].position.x / static_cast<double>(route.events.size());
        centre.y += scenario.places[event.place].position.y / static_cast<double>(route.events.size());
    }
    return centre;
}

/// There are more routes than colours that can be told apart, so each takes the one whose last use is farthest away.
std::vector<int> spreadColours(const Scenario& scenario, const std::vector<RouteFigures>& routes) {
    std::vector<int> colours;
    std::vector<Position> centres;
    for (const RouteFigures& route : routes) {
        const Position centre = centreOf(scenario, route);
        std::array<double, routeColourCount> nearest{};
        nearest.fill(std::numeric_limits<double>::infinity());
        for (size_t other = 0; other < centres.size(); ++other) {
            if (routes[other].day == route.day) {
                // Routes that meet at a depot look like one, however far apart they go.
                const bool meets = routes[other].events.front().place == route.events.front().place;
                const double distance =
                    std::hypot(centre.x - centres[other].x, centre.y - centres[other].y) * (meets ? 0.3 : 1);
                nearest[colours[other]] = std::min(nearest[colours[other]], distance);
            }
        }
        colours.push_back(static_cast<int>(std::ranges::max_element(nearest) - nearest.begin()));
        centres.push_back(centre);
    }
    return colours;
}

} // namespace

ShownPlan::ShownPlan(std::shared_ptr<const Scenario> solved, Plan checked)
    : scenario(std::move(solved)),
      plan(std::move(checked)),
      audit(auditPlan(*scenario, plan)),
      jobs(scenario->jobs.size()),
      colours(spreadColours(*scenario, audit.routes)) {
    for (int route = 0; route < routeCount(); ++route) {
        const std::vector<EventFigures>& events = audit.routes[route].events;
        for (int event = 0; event < std::ssize(events); ++event) {
            if (const std::optional<int> job = events[event].job) {
                jobs[*job] = {.route = route, .event = event};
            }
        }
    }
    for (int leftover = 0; leftover < std::ssize(plan.unserved); ++leftover) {
        jobs[audit.leftoverJobs[leftover]].leftover = leftover;
    }
}

int ShownPlan::stopNumber(int route, int event) const {
    const std::vector<EventFigures>& events = audit.routes[route].events;
    return static_cast<int>(std::count_if(events.begin(), events.begin() + event + 1,
                                          [](const EventFigures& figures) { return figures.job.has_value(); }));
}

int ShownPlan::countOf(Outcome outcome) const {
    return static_cast<int>(std::ranges::count(plan.unserved, outcome, &Leftover::outcome));
}

} // namespace routewright::ui
