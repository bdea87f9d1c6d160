#include "planning/route_timer.h"

#include "check/audit.h"
#include "domain/clock.h"
#include "models/crowd/loader.h"
#include "models/longhaul/schedule_book.h"
#include "planning/plain_times.h"

#include <chrono>

namespace routewright::planning {
namespace {

/// One driver and their jobs as a scenario of their own, so that the effort does not grow with the rest.
class Extract {
public:
    Extract(const Scenario& whole, const Duty& duty, std::span<const Call> calls)
        : scenario{.settings = whole.settings, .planar = whole.planar, .days = {""}, .depots = whole.depots},
          whole_(&whole) {
        scenario.settings.consistency = {};
        for (Depot& depot : scenario.depots) {
            adopt(depot.place);
        }
        if (whole.settings.model == ModelKind::Longhaul && whole.drivers[duty.row].isElectric()) {
            scenario.rechargers = whole.rechargers;
        }
        for (Recharger& recharger : scenario.rechargers) {
            adopt(recharger.place);
        }
        addDriver(whole.drivers[duty.row]);
        addJobs(calls);
        copyLegs();
    }

    Scenario scenario;
    std::vector<Call> ownCalls;

private:
    void adopt(int& place) {
        const auto [entry, isNew] = places_.emplace(place, static_cast<int>(places_.size()));
        if (isNew) {
            scenario.places.push_back(whole_->places[place]);
        }
        place = entry->second;
    }

    void addDriver(Driver driver) {
        driver.count = 1;
        driver.absentUnits.clear();
        driver.backAt.clear();
        driver.worksOn = {true};
        adopt(driver.startPlace);
        if (driver.endPlace) {
            adopt(*driver.endPlace);
        }
        scenario.drivers.push_back(std::move(driver));
    }

    void addJobs(std::span<const Call> calls) {
        std::map<int, int> indices;
        for (const Call call : calls) {
            const auto [entry, isNew] = indices.emplace(call.job, static_cast<int>(indices.size()));
            ownCalls.push_back({entry->second, call.isPickup});
            if (isNew) {
                Job& job = scenario.jobs.emplace_back(whole_->jobs[call.job]);
                job.day = 0;
                job.pin.reset();
                adopt(job.delivery.place);
                if (job.pickup) {
                    adopt(job.pickup->place);
                }
            }
        }
    }

    void copyLegs() {
        const std::optional<GivenLegs>& given = whole_->matrix;
        if (!given) {
            return;
        }
        GivenLegs legs(static_cast<int>(places_.size()));
        for (const auto& [from, ownFrom] : places_) {
            for (const auto& [to, ownTo] : places_) {
                if (const std::optional<Leg> leg = given->find(from, to)) {
                    legs.set(ownFrom, ownTo, *leg);
                }
            }
        }
        scenario.matrix = std::move(legs);
    }

    const Scenario* whole_;
    std::map<int, int> places_;
};

/// Empty if the model finds no way to drive it.
std::vector<Event> eventsByModel(const Extract& extract) {
    const standard::Formulation formulation(extract.scenario);
    if (formulation.instance().tasks.size() != extract.scenario.jobs.size()) {
        return {};
    }
    search::Tour tour;
    for (const Call call : extract.ownCalls) {
        const search::Task& task = formulation.instance().tasks[call.job];
        tour.stops.push_back(call.isPickup ? task.pickup : task.delivery);
    }
    if (extract.scenario.settings.model != ModelKind::Longhaul) {
        const crowd::Loader loader(formulation);
        return loader.costOf(tour).isLimited() ? loader.tripOf(tour).events : std::vector<Event>();
    }
    const longhaul::Trucks trucks(formulation);
    const auto deadline = Clock::now() + std::chrono::milliseconds(300);
    longhaul::ScheduleBook book(trucks, [&] { return Clock::now() > deadline; });
    return book.tourCost(tour).isLimited() ? book.tripOf(tour).events : std::vector<Event>();
}

void waiveNothing(Scenario& /*scenario*/) {}

void waiveGoods(Scenario& scenario) {
    Driver& driver = scenario.drivers.front();
    driver.capacity = driver.volumeCapacity = Load::unlimited();
    for (Job& job : scenario.jobs) {
        job.skills.clear();
        job.depots.resize(driver.isOccasional() ? job.depots.size() : 0);
    }
}

/// Lateness stays dear, so that no more stops are late than need be.
void waiveDeadlines(Scenario& scenario) {
    scenario.settings.lateCost = {1e4};
    scenario.settings.waiting = Waiting::Allowed;
    scenario.settings.maxLeg = Distance::unlimited();
    scenario.drivers.front().shift.latest = scenario.drivers.front().maxDuration = Duration::unlimited();
    for (Depot& depot : scenario.depots) {
        depot.hours.latest = Duration::unlimited();
    }
    for (Job& job : scenario.jobs) {
        job.flexSteps.clear();
        if (job.pickup) {
            job.pickup->window.latest = Duration::unlimited();
        }
    }
}

void waiveBattery(Scenario& scenario) {
    scenario.drivers.front().battery = Energy::unlimited();
}

/// Waives one kind of rule after the other, until the model can time the route.
std::vector<Event> eventsOf(Extract extract) {
    constexpr std::array waivers{waiveNothing, waiveGoods, waiveDeadlines, waiveBattery};
    const bool hasBreaks = extract.scenario.settings.model == ModelKind::Longhaul;
    for (const auto waive : std::span(waivers).first(hasBreaks ? 4 : 2)) {
        waive(extract.scenario);
        if (std::vector<Event> events = eventsByModel(extract); !events.empty()) {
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
