#include "check/audit.h"
#include "tests/support/exhaustive.h"
#include "travel/travel.h"

#include <algorithm>
#include <map>

namespace routewright::testing {
namespace {

/// Far beyond any time that a random week needs.
constexpr double horizon = 2000;

struct Drive {
    Route route;
    std::vector<TimeWindow> windows; ///< By event.
    std::vector<double> transits;    ///< From each event's start to the next.
    double longest = 0;
    double leastCost = 0;
    unsigned jobs = 0;
};

/// Puts events later until nothing asks for more. Whether that is too late is for the checker to say.
bool pushLater(const Scenario& scenario, std::vector<Drive>& drives) {
    bool hasMoved = true;
    const auto push = [&](Event& event, double least) {
        if (least > event.start + 1e-9) {
            event.end += least - event.start;
            event.start = least;
            hasMoved = true;
        }
    };
    std::map<std::string, double> latest;
    while (std::exchange(hasMoved, false)) {
        for (Drive& drive : drives) {
            std::vector<Event>& events = drive.route.events;
            for (size_t index = 0; index < events.size(); ++index) {
                push(events[index], drive.windows[index].earliest.value);
                if (index > 0) {
                    push(events[index], events[index - 1].start + drive.transits[index - 1]);
                }
                if (index > 0 && scenario.settings.waiting == Waiting::Forbidden) {
                    push(events[index - 1], events[index].start - drive.transits[index - 1]);
                }
                if (events[index].kind == EventKind::Deliver) {
                    double& last = latest[events[index].at];
                    hasMoved = hasMoved || events[index].start > last;
                    last = std::max(last, events[index].start);
                    push(events[index], last - scenario.settings.consistency.spread.value);
                }
            }
            push(events.front(), events.back().end - drive.longest);
            if (events.back().end > horizon) {
                return false;
            }
        }
    }
    return true;
}

class Enumeration {
public:
    explicit Enumeration(const Scenario& scenario) : scenario_(&scenario) {
        for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
            for (int day = 0; day < std::ssize(scenario.days); ++day) {
                std::vector<Drive> drives;
                std::vector<Call> calls;
                listDrives(row, day, calls, drives);
                for (int unit = 1; unit <= scenario.drivers[row].count; ++unit) {
                    for (Drive& drive : duties_.emplace_back(drives)) {
                        drive.route.unit = unit;
                    }
                }
            }
        }
    }

    Optimum run() && {
        choose(0, 0, 0);
        return best_;
    }

private:
    [[nodiscard]] std::optional<Drive> driveOf(int row, int day, std::span<const Call> calls) const {
        const Driver& driver = scenario_->drivers[row];
        Drive drive{.route = {.driver = driver.id, .day = scenario_->days[day]},
                    .longest = min(driver.maxDuration, scenario_->settings.maxWork).value};
        Visit last{.place = driver.startPlace};
        const auto add = [&](EventKind kind, const std::string& at, const Visit& visit) {
            const std::optional<Leg> leg =
                last.place == visit.place ? Leg{} : legBetween(*scenario_, driver.mobility, last.place, visit.place);
            drive.transits.push_back((last.service + leg.value_or(Leg{}).duration).value);
            drive.route.events.push_back({kind, at, 0, visit.service.value});
            drive.windows.push_back(visit.window);
            last = visit;
        };
        const Duration opens =
            max(driver.shift.earliest, scenario_->depots[driver.homeDepot.value_or(0)].hours.earliest);
        add(EventKind::Start, scenario_->places[driver.startPlace].key, {driver.startPlace, {opens}});
        drive.transits.clear();
        for (const auto [index, isPickup] : calls) {
            const Job& job = scenario_->jobs[index];
            add(isPickup ? EventKind::Pickup : EventKind::Deliver, job.id,
                isPickup ? job.pickup.value_or(Visit{}) : job.delivery);
            if (job.usual.time && !isPickup) {
                Duration& earliest = drive.windows.back().earliest;
                earliest = max(earliest, *job.usual.time - scenario_->settings.consistency.spread);
            }
            drive.jobs |= 1U << static_cast<unsigned>(index);
        }
        if (driver.endPlace) {
            add(EventKind::End, scenario_->places[*driver.endPlace].key, {*driver.endPlace});
        }
        std::vector alone{drive};
        const std::optional<Audit> audit = auditOf(alone, "route_novelty");
        // What the changes cost depends on the unit.
        drive.leastCost = audit ? (audit->costs.spent() - audit->costs.changes).value : 0;
        return audit ? std::optional(drive) : std::nullopt;
    }

    void listDrives(int row, int day, std::vector<Call>& calls, std::vector<Drive>& drives) const {
        if (const std::optional<Drive> drive = calls.empty() ? std::nullopt : driveOf(row, day, calls)) {
            drives.push_back(*drive);
        }
        for (int job = 0; job < std::ssize(scenario_->jobs); ++job) {
            const auto made = std::ranges::count(calls, job, &Call::job);
            const bool isPair = scenario_->jobs[job].pickup.has_value();
            if (scenario_->jobs[job].day == day && made < (isPair ? 2 : 1)) {
                calls.push_back({job, isPair && made == 0});
                listDrives(row, day, calls, drives);
                calls.pop_back();
            }
        }
    }

    /// None if the drives break a rule, but for the one named.
    [[nodiscard]] std::optional<Audit> auditOf(std::vector<Drive> drives, std::string_view ignored = {}) const {
        if (!pushLater(*scenario_, drives)) {
            return std::nullopt;
        }
        Plan plan;
        std::ranges::transform(drives, std::back_inserter(plan.routes), &Drive::route);
        Audit audit = auditPlan(*scenario_, plan);
        const auto matters = [&](const Violation& violation) {
            return violation.route >= 0 && violation.rule != ignored;
        };
        return std::ranges::any_of(audit.violations, matters) ? std::nullopt : std::optional(std::move(audit));
    }

    void choose(size_t duty, unsigned served, double cost) {
        if (duty == duties_.size()) {
            judge(served, cost);
            return;
        }
        for (const Drive& drive : duties_[duty]) {
            if ((drive.jobs & served) == 0) {
                chosen_.push_back(&drive);
                choose(duty + 1, served | drive.jobs, cost + drive.leastCost);
                chosen_.pop_back();
            }
        }
        choose(duty + 1, served, cost);
    }

    void judge(unsigned served, double leastCost) {
        Optimum rest;
        for (const Job& job : scenario_->jobs) {
            const double byCarrier = (job.carrierCost.value_or(Cost::unlimited()) - job.revenue).value;
            if ((served & 1U) != 0) {
                rest.objective -= job.revenue.value;
            } else if (job.required && !job.carrierCost) {
                ++rest.unserved;
            } else {
                rest.objective += job.required ? byCarrier : std::min(0.0, byCarrier);
            }
            served >>= 1U;
        }
        if (Optimum{rest.unserved, rest.objective + leastCost} >= best_) {
            return;
        }
        std::vector<Drive> drives;
        std::ranges::transform(chosen_, std::back_inserter(drives), [](const Drive* drive) { return *drive; });
        if (const std::optional<Audit> audit = auditOf(std::move(drives))) {
            best_ = std::min(best_, {rest.unserved, rest.objective + audit->costs.spent().value});
        }
    }

    const Scenario* scenario_;
    std::vector<std::vector<Drive>> duties_;
    std::vector<const Drive*> chosen_;
    Optimum best_{.unserved = std::numeric_limits<int>::max()};
};

} // namespace

Optimum exhaustiveWeek(const Scenario& scenario) {
    return Enumeration(scenario).run();
}

} // namespace routewright::testing
