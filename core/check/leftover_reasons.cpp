#include "check/leftover_reasons.h"

#include "check/obstacles.h"
#include "check/wave_reasons.h"
#include "domain/wording.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright {
namespace {

struct Explanation {
    Cause cause;
    std::string reason;
    std::string remedy;
};

/// The least extra capacity with which the route could take the job on, wherever it fits best.
Load roomLacking(const Scenario& scenario, const RouteFigures& route, const Job& job, bool isVolume) {
    const Driver& driver = scenario.drivers[route.driver];
    const Load limit = isVolume ? driver.volumeCapacity : driver.capacity;
    const Load amount = isVolume ? job.volume : job.demand;
    const Load collected = isVolume ? Load() : job.collect;
    if (scenario.settings.loadRule == LoadRule::Total) {
        return positivePart((isVolume ? route.peakVolume : route.peakLoad) + amount + collected - limit);
    }
    const auto onBoard = isVolume ? &EventFigures::volume : &EventFigures::load;
    const auto loading =
        std::ranges::find_if(route.events, [](const EventFigures& event) { return event.depot.has_value(); });
    const Load carrying = job.pickup || loading == route.events.end()
                              ? std::ranges::min(route.events | std::views::transform(onBoard))
                              : *loading.*onBoard;
    return positivePart(max(carrying + amount, route.events.back().*onBoard + collected) - limit);
}

class Explainer {
public:
    Explainer(const Scenario& scenario, const Audit& audit, const Plan& plan)
        : scenario_(&scenario), audit_(&audit), plan_(&plan), electric_(scenario) {}

    /// The leftover has what the model found out about it.
    [[nodiscard]] Explanation explain(const Job& job, const Leftover& leftover) const {
        if (job.pin) {
            return pinned(job, *job.pin);
        }
        Explanation explanation = mainReason(job, leftover);
        if (hasLocks_ && explanation.cause == Cause::CrowdedOut) {
            explanation.remedy += " Or unlock a route.";
        }
        if (const auto shortfall = electric_.shortfall(job);
            shortfall && !explanation.reason.contains("electric range")) {
            explanation.reason += " It " + describe(*shortfall, scenario_->settings.distanceUnit);
        }
        return explanation;
    }

private:
    [[nodiscard]] Explanation pinned(const Job& job, const Pin& pin) const {
        const std::string start = "It is pinned to " + pinLabel(*scenario_, pin);
        if (pin.driver == Pin::carrier) {
            return {Cause::Unknown, start + ".", "To let your own fleet have it, clear its pin."};
        }
        const Driver& driver = scenario_->drivers[pin.driver];
        if (pin.unit > 0 ? !driver.isPresent(pin.unit) : driver.presentCount() == 0) {
            return {Cause::ImpossibleAlone, start + ", who is not at work.", "Clear its pin."};
        }
        if (const std::optional<Obstacle> obstacle = obstacleAlone(*scenario_, job, pin.driver, electric_)) {
            return {Cause::ImpossibleAlone, start + ". With that driver alone, " + obstacle->reason,
                    obstacle->remedy + " Or clear its pin."};
        }
        return {Cause::CrowdedOut, start + ", and no way was found to fit it in with that driver's other jobs.",
                "Clear its pin, or another of that driver's."};
    }

    [[nodiscard]] Explanation mainReason(const Job& job, const Leftover& leftover) const {
        std::vector<bool> able;
        std::optional<Obstacle> nearest;
        for (const Driver& driver : scenario_->drivers) {
            std::optional<Obstacle> obstacle = obstacleAlone(*scenario_, job, static_cast<int>(able.size()), electric_);
            able.push_back(driver.presentCount() > 0 && !obstacle);
            if (driver.presentCount() > 0 && obstacle && (!nearest || obstacle->isNearerMissThan(*nearest))) {
                nearest = std::move(obstacle);
            }
        }
        if (nearest && !std::ranges::contains(able, true)) {
            return {Cause::ImpossibleAlone, "Impossible even alone: " + nearest->reason, nearest->remedy};
        }
        if (leftover.cause == Cause::ImpossibleAlone) {
            return noTimetable(job);
        }
        if (leftover.cause == Cause::Consistency) {
            return {leftover.cause, leftover.reason, leftover.remedy};
        }
        const std::optional<int> idle = leftover.cause == Cause::CrowdedOut ? std::nullopt : idleDriver(job, able);
        if (leftover.outcome == Outcome::Unserved) {
            return idle ? Explanation{Cause::Unknown, "The search ended before this job was placed.",
                                      "Solve for longer."}
                        : crowdedOut(job, able);
        }
        const auto dearerThan = [&](std::string_view what, Cost price) {
            return leftover.costToAdd ? fmt::format("The cheapest way to add it to a route costs {}, against {} {}.",
                                                    numberText(*leftover.costToAdd), what, numberText(price.value))
                                      : fmt::format("The search found no{} way to deliver it for less than {} {}.",
                                                    idle ? "" : " room, or", what, numberText(price.value));
        };
        if (leftover.outcome == Outcome::Outsourced) {
            return {Cause::Cost, dearerThan("the carrier's", job.carrierCost.value_or(Cost())),
                    job.required ? "To keep it in your own fleet, clear its carrier_cost."
                                 : "To keep it in your own fleet, clear its carrier_cost and set required to yes."};
        }
        return {Cause::Cost, dearerThan("its revenue of", job.revenue), "To serve it anyway, set required to yes."};
    }

    [[nodiscard]] Explanation noTimetable(const Job& job) const {
        const Settings& settings = scenario_->settings;
        std::vector<std::string_view> remedies;
        for (const auto& [applies, remedy] :
             {std::pair{job.delivery.window.latest.isLimited() || job.delivery.window.earliest > Duration(),
                        "a wider window"},
              {settings.waiting == Waiting::Forbidden, "allowing waiting"},
              {settings.departure == Departure::ShiftStart, "a free departure"},
              {settings.maxLeg.isLimited(), "a longer max_leg"},
              {std::ranges::any_of(scenario_->drivers, &Driver::isElectric), "a recharger on its way"}}) {
            if (applies) {
                remedies.emplace_back(remedy);
            }
        }
        remedies.emplace_back("longer hours");
        return {Cause::ImpossibleAlone,
                "Impossible as a route's only job: no choice of recharges and layovers keeps all the limits.",
                fmt::format("Try {}.", joined(remedies, ", or "))};
    }

    [[nodiscard]] std::optional<int> idleDriver(const Job& job, const std::vector<bool>& able) const {
        std::vector<int> busy(able.size());
        for (const RouteFigures& route : audit_->routes) {
            busy[route.driver] += route.day == job.day ? 1 : 0;
        }
        for (int driver = 0; driver < std::ssize(able); ++driver) {
            if (able[driver] && busy[driver] < scenario_->drivers[driver].presentCount()) {
                return driver;
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] Explanation crowdedOut(const Job& job, const std::vector<bool>& able) const {
        struct Shortage {
            Load weight = Load::unlimited();
            Load volume;
            size_t route = 0;
        } least;
        for (size_t index = 0; index < audit_->routes.size(); ++index) {
            const RouteFigures& route = audit_->routes[index];
            if (route.day == job.day && able[route.driver] &&
                (job.pickup || !route.depot || job.isStockedAt(*route.depot))) {
                const Shortage own{roomLacking(*scenario_, route, job, false),
                                   roomLacking(*scenario_, route, job, true), index};
                least = own.weight + own.volume < least.weight + least.volume ? own : least;
            }
        }
        if (!least.weight.isLimited()) {
            return {Cause::CrowdedOut, "Crowded out: every driver who could do it loads at a depot without the goods.",
                    "Add a driver, or stock the goods at another depot."};
        }
        const Driver& driver = scenario_->drivers[audit_->routes[least.route].driver];
        const std::string addDriver = fmt::format("Add a driver like {}", inQuotes(driver.id));
        std::vector<std::string> lacks;
        for (const auto& [amount, column] : {std::pair{least.weight, "capacity"}, {least.volume, "volume_capacity"}}) {
            if (amount > Load(1e-9)) {
                lacks.push_back(fmt::format("{} more {}", numberText(amount.value, 3), column));
            }
        }
        if (lacks.empty()) {
            return {Cause::CrowdedOut,
                    "Crowded out: every driver who could do it has a route, and it fits none of their timetables.",
                    addDriver + ", lengthen a shift, or widen the job's window."};
        }
        return {Cause::CrowdedOut,
                fmt::format("Crowded out: every vehicle that could take it is full. The nearest, {}, needs {}.",
                            inQuotes(driverLabel(driver, plan_->routes[least.route].unit)), joined(lacks, " and ")),
                addDriver + ", use a larger vehicle, or give the job a carrier_cost."};
    }

    const Scenario* scenario_;
    const Audit* audit_;
    const Plan* plan_;
    ElectricFleet electric_;
    bool hasLocks_ = std::ranges::any_of(
        scenario_->jobs, [](const Job& job) { return job.pin && (job.pin->closesRoute || job.pin->position > 0); });
};

} // namespace

void explainLeftovers(const Scenario& scenario, const Audit& audit, Plan& plan) {
    if (plan.unserved.empty()) {
        return;
    }
    const Explainer explainer(scenario, audit, plan);
    for (size_t index = 0; index < plan.unserved.size(); ++index) {
        Leftover& leftover = plan.unserved[index];
        const Job& job = scenario.jobs[audit.leftoverJobs[index]];
        if (scenario.settings.model == ModelKind::Dispatch) {
            explainMissedOrder(scenario, job, leftover);
            continue;
        }
        Explanation explanation = explainer.explain(job, leftover);
        leftover.cause = explanation.cause;
        leftover.reason = std::move(explanation.reason);
        leftover.remedy = std::move(explanation.remedy);
    }
}

} // namespace routewright
