#include "planning/route_timer.h"

#include "check/audit.h"
#include "domain/clock.h"
#include "planning/one_driver.h"
#include "planning/plain_times.h"
#include "solver/route_evaluator.h"

#include <chrono>
#include <map>

namespace routewright::planning {
namespace {

/// One route as a scenario of its own, with no day, no pins and no other routes to suit.
struct Extract {
    Extract(const Scenario& whole, const Duty& duty, std::span<const Call> calls) {
        std::map<int, int> indices;
        std::vector<int> jobs;
        for (const Call call : calls) {
            const auto [entry, isNew] = indices.emplace(call.job, static_cast<int>(indices.size()));
            ownCalls.push_back({entry->second, call.isPickup});
            jobs.insert(jobs.end(), isNew ? 1 : 0, call.job);
        }
        scenario = scenarioOfOneDriver(whole, duty.row, duty.unit, jobs);
        // The usual times stay in force.
        scenario.settings.consistency = {.spread = scenario.settings.consistency.spread};
        scenario.days = {""};
        scenario.dayStarts = {Duration()};
        if (scenario.traffic) {
            Traffic ofDay = *scenario.traffic;
            ofDay.curves = {whole.traffic->curves[duty.day]};
            scenario.traffic = std::make_shared<const Traffic>(std::move(ofDay));
        }
        scenario.drivers.front().worksOn = {true};
        scenario.drivers.front().backAt.clear();
        for (Job& job : scenario.jobs) {
            job.day = 0;
            job.pin.reset();
        }
    }

    Scenario scenario;
    std::vector<Call> ownCalls;
};

/// Empty if the evaluator finds no way to drive it.
std::vector<Event> evaluatedEvents(const Extract& extract) {
    // To time one order of stops, a long route needs neither a table of straight lines nor good neighbours.
    const solver::Formulation formulation(extract.scenario,
                                          extract.scenario.hasMatrix() ? Deadline() : Deadline(Clock::now(), 0.02, {}));
    if (formulation.instance().tasks.size() != extract.scenario.jobs.size()) {
        return {};
    }
    search::Tour tour;
    for (const Call call : extract.ownCalls) {
        const search::Task& task = formulation.instance().tasks[call.job];
        tour.stops.push_back(call.isPickup ? task.pickup : task.delivery);
    }
    const auto deadline = Clock::now() + std::chrono::milliseconds(300);
    const solver::RouteEvaluator evaluator(formulation, [&] { return Clock::now() > deadline; });
    return evaluator.costOf(tour).isLimited() ? evaluator.tripOf(tour).events : std::vector<Event>();
}

void waiveNothing(Scenario& /*scenario*/) {}

/// All that bears on no time goes back to its default, which is no limit.
void waiveLimits(Scenario& scenario) {
    Driver& driver = scenario.drivers.front();
    driver.skills.clear();
    driver.maxStops = Driver().maxStops;
    driver.maxDistance = Distance::unlimited();
    for (Job& job : scenario.jobs) {
        job.skills.clear();
        job.depots.resize(driver.isOccasional() ? job.depots.size() : 0);
    }
    // With reloads, what does not fit takes another trip, and only a job that fits on none overloads the vehicle.
    const auto widen = [&](Load& room, int kind) {
        for (const Job& job : scenario.jobs) {
            const Load alone = job.demandOf(kind) + job.collectOf(kind);
            room = driver.mayReload() && !job.pickup ? max(room, alone) : Load::unlimited();
        }
    };
    widen(driver.capacity, weightKind);
    widen(driver.volumeCapacity, volumeKind);
    for (int kind = firstFurtherKind; Load & room : driver.furtherCapacities) {
        widen(room, kind++);
    }
    driver.maxTrips = driver.mayReload() ? std::numeric_limits<int>::max() : 1;
}

/// Lateness stays dear, so that no more stops are late than need be.
void waiveDeadlines(Scenario& scenario) {
    scenario.settings.lateCost = {1e4};
    scenario.settings.waiting = Waiting::Allowed;
    scenario.settings.maxLeg = Distance::unlimited();
    scenario.settings.maxWork = scenario.settings.allowsLayovers() ? scenario.settings.maxWork : Duration::unlimited();
    // Without layovers, a day that is too long can only be driven on.
    Driver& driver = scenario.drivers.front();
    driver.hoursUsed = -Duration::unlimited();
    driver.dailyShifts.clear();
    driver.hoursRule = scenario.settings.allowsLayovers() ? driver.hoursRule : HoursRule::None;
    driver.shift.latest = driver.maxDuration = Duration::unlimited();
    for (Depot& depot : scenario.depots) {
        depot.hours.latest = Duration::unlimited();
        depot.days.clear();
    }
    for (Job& job : scenario.jobs) {
        job.flexSteps.clear();
        job.usual.time.reset();
        job.release = scenario.settings.departure == Departure::Free ? job.release : Duration();
        if (std::vector<TimeWindow>& windows = job.delivery.windows; !windows.empty()) {
            job.delivery.window.latest =
                min(job.delivery.window.latest, std::exchange(windows.back().latest, Duration::unlimited()));
        }
        if (job.pickup) {
            job.pickup->window.latest = Duration::unlimited();
            job.pickup->windows.clear();
        }
    }
}

void waiveBattery(Scenario& scenario) {
    scenario.drivers.front().battery = scenario.drivers.front().startCharge = Energy::unlimited();
}

/// Waives one kind of rule after the other, until the evaluator can time the route.
std::vector<Event> eventsOf(Extract extract) {
    constexpr std::array waivers{waiveNothing, waiveLimits, waiveDeadlines, waiveBattery};
    const Driver& driver = extract.scenario.drivers.front();
    const bool hasBreaks =
        extract.scenario.settings.allowsLayovers() || driver.isElectric() || driver.takesBreaks() || driver.mayReload();
    for (const auto waive : std::span(waivers).first(hasBreaks ? 4 : 2)) {
        waive(extract.scenario);
        if (std::vector<Event> events = evaluatedEvents(extract); !events.empty()) {
            return events;
        }
    }
    return {};
}

TimedRoute judged(const Scenario& alone, std::vector<Event> events) {
    Plan plan{.status = Status::Feasible,
              .routes = {{.driver = alone.drivers.front().id, .events = std::move(events)}}};
    const Audit audit = auditPlan(alone, plan);
    return {std::move(plan.routes.front().events), audit.costs.objective(),
            std::ranges::all_of(audit.violations, [](const Violation& found) { return found.rule == "objective"; })};
}

} // namespace

TimedRoute timeRoute(const Scenario& scenario, const Duty& duty, std::span<const Call> calls) {
    const Extract extract(scenario, duty, calls);
    std::vector<Event> events =
        scenario.settings.model == ModelKind::Dispatch ? std::vector<Event>() : eventsOf(extract);
    return judged(extract.scenario, events.empty() ? plainEvents(scenario, duty, calls) : std::move(events));
}

TimedRoute judgeRoute(const Scenario& scenario, const Duty& duty, std::span<const Call> calls,
                      std::vector<Event> events) {
    return judged(Extract(scenario, duty, calls).scenario, std::move(events));
}

} // namespace routewright::planning
