#include "ui/document/shown_plan.h"

#include "travel/longitudes.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>

namespace routewright::ui {
namespace {

/// East is counted from the first place, so that the 180th meridian is no seam.
Position centreOf(const Scenario& scenario, const Audit& audit, const DriverWeek& driver) {
    const double origin = scenario.places.front().position.x;
    Position centre;
    for (const int route : driver.routes) {
        const std::vector<EventFigures>& events = audit.routes[route].events;
        const auto share = static_cast<double>(events.size() * driver.routes.size());
        for (const EventFigures& event : events) {
            const Position position = scenario.places[event.place].position;
            centre.x += (scenario.planar ? position.x : degreesEast(origin, position.x)) / share;
            centre.y += position.y / share;
        }
    }
    return centre;
}

/// A driver has one colour on all days. There are more drivers than colours that can be told apart, so each takes the
/// one whose last use is farthest away.
std::vector<int> spreadColours(const Scenario& scenario, const Audit& audit, const ShownPlan* before) {
    std::map<std::pair<std::string_view, int>, int> kept;
    for (int route = 0; before != nullptr && route < before->routeCount(); ++route) {
        kept[{before->plan.routes[route].driver, before->plan.routes[route].unit}] = before->colours[route];
    }
    const auto keptBy = [&](const DriverWeek& driver) {
        return kept.find({scenario.drivers[driver.row].id, driver.unit});
    };
    std::vector<DriverWeek> drivers = audit.consistency.drivers;
    std::ranges::stable_partition(drivers, [&](const DriverWeek& driver) { return keptBy(driver) != kept.end(); });
    const auto depotOf = [&](const DriverWeek& driver) { return scenario.drivers[driver.row].startPlace; };
    std::vector<int> colours(audit.routes.size());
    std::vector<Position> centres;
    for (const DriverWeek& driver : drivers) {
        const Position centre = centreOf(scenario, audit, driver);
        std::array<double, routeColourCount> nearest{};
        nearest.fill(std::numeric_limits<double>::infinity());
        for (size_t other = 0; other < centres.size(); ++other) {
            // Routes that meet at a depot look like one, however far apart they go.
            const double distance = std::hypot(centre.x - centres[other].x, centre.y - centres[other].y) *
                                    (depotOf(drivers[other]) == depotOf(driver) ? 0.3 : 1);
            double& known = nearest[colours[drivers[other].routes.front()]];
            known = std::min(known, distance);
        }
        for (const int route : driver.routes) {
            colours[route] = keptBy(driver) != kept.end()
                                 ? keptBy(driver)->second
                                 : static_cast<int>(std::ranges::max_element(nearest) - nearest.begin());
        }
        centres.push_back(centre);
    }
    return colours;
}

} // namespace

ShownPlan::ShownPlan(std::shared_ptr<const Scenario> solved, Plan checked, PlanOrigin source, const ShownPlan* before,
                     bool isInterim)
    : scenario(std::move(solved)),
      plan(std::move(checked)),
      audit(auditPlan(*scenario, plan)),
      jobs(scenario->jobs.size()),
      colours(spreadColours(*scenario, audit, before)),
      waves(isDispatch() ? wavesOf(*scenario, plan, audit) : std::vector<WaveFigures>()),
      origin(source) {
    for (int route = 0; route < routeCount(); ++route) {
        lines.push_back(lineOf(*scenario, audit.routes[route], !isInterim));
        const std::vector<EventFigures>& events = audit.routes[route].events;
        for (int event = 0; event < std::ssize(events); ++event) {
            if (const std::optional<int> job = events[event].job) {
                jobs[*job] = {.route = route, .event = event};
                largestDiscount = max(largestDiscount, events[event].offer.value_or(Offer()).discount);
            }
        }
    }
    for (int leftover = 0; leftover < std::ssize(plan.unserved); ++leftover) {
        for (const int job : scenario->jobsOfRow(audit.leftoverJobs[leftover])) {
            jobs[job].leftover = leftover;
        }
    }
}

int ShownPlan::visitFor(int job, int day) const {
    if (!jobs[job].isIdle()) {
        return job;
    }
    return std::ranges::min(scenario->jobsOfRow(job), {},
                            [&](int own) { return std::pair(jobs[own].isIdle(), scenario->jobs[own].day != day); });
}

int ShownPlan::stopNumber(int route, int event) const {
    const std::vector<EventFigures>& events = audit.routes[route].events;
    return static_cast<int>(std::count_if(events.begin(), events.begin() + event + 1,
                                          [](const EventFigures& figures) { return figures.job.has_value(); }));
}

std::optional<double> ShownPlan::costToAdd(int job) const {
    const Whereabouts where = jobs[job];
    return where.route >= 0 ? plan.routes[where.route].events[where.event].costToAdd
                            : plan.unserved[where.leftover].costToAdd;
}

const Violation* ShownPlan::violationAt(int route, std::optional<int> event) const {
    const auto found = std::ranges::find_if(audit.violations, [&](const Violation& violation) {
        return violation.route == route && event.value_or(violation.event) == violation.event;
    });
    return found == audit.violations.end() ? nullptr : &*found;
}

int ShownPlan::countOf(Outcome outcome) const {
    return static_cast<int>(std::ranges::count(plan.unserved, outcome, &Leftover::outcome));
}

} // namespace routewright::ui
