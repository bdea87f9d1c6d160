#include "solver/week/week_plan.h"

#include "solver/plan_builder.h"
#include "solver/week/timetabler.h"

#include <map>
#include <stdexcept>

namespace routewright::week {
namespace {

/// Each vehicle type's first members get its weeks, going round the depot.
std::map<int, int> firstMembersFor(const Week& week, std::span<const Tour> tours) {
    std::map<int, Tour> wholeWeeks;
    for (const Tour& tour : tours) {
        Tour& whole = wholeWeeks[tour.driver];
        whole.type = tour.type;
        whole.stops.insert(whole.stops.end(), tour.stops.begin(), tour.stops.end());
    }
    std::multimap<double, int> byBearing;
    for (const auto& [driver, whole] : wholeWeeks) {
        byBearing.emplace(solver::bearingOf(week.formulation(), whole), driver);
    }
    std::map<int, int> members;
    std::vector<int> taken(week.vehicleTypes().size());
    for (const auto& [bearing, driver] : byBearing) {
        const int vehicleType = week.drivers()[driver].vehicleType;
        members[driver] = week.vehicleTypes()[vehicleType].firstDriver + taken[vehicleType]++;
    }
    return members;
}

} // namespace

Cost latenessCost(const Week& week, std::span<const Tour> tours) {
    const std::vector<TourView> views = viewsOf(tours);
    Timetabler timetabler(week);
    if (!timetabler.solveSnugly(views)) {
        return Cost::unlimited();
    }
    if (week.hasItineraries()) {
        timetabler.trimWaiting(views);
    }
    return timetabler.latenessCost(views);
}

Plan planOf(const Week& week, const search::Assignment& assignment) {
    const Formulation& formulation = week.formulation();
    const std::vector<TourView> views = viewsOf(assignment.tours);
    Timetabler timetabler(week);
    if (!timetabler.solveSnugly(views)) {
        throw std::logic_error("The solver made routes that cannot be timed together.");
    }

    timetabler.trimWaiting(views);
    const std::map<int, int> members = firstMembersFor(week, assignment.tours);
    return solver::buildPlan(formulation, assignment, [&](const Tour& tour) {
        solver::Trip trip = timetabler.tripOf(static_cast<int>(&tour - assignment.tours.data()), tour);
        if (week.hasLimits()) {
            const Member& member = week.drivers()[members.at(tour.driver)];
            trip.row = member.row;
            trip.unit = member.unit;
        }
        return trip;
    });
}

} // namespace routewright::week
