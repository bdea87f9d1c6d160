#include "solver/plan_builder.h"
#include "solver/shift/itinerary.h"

#include <ranges>

namespace routewright::shift {
namespace {

/// No event is made of less.
constexpr Duration instant(1e-4);

} // namespace

/// It is cut where the driver's own break may begin, and where the first part of the next does.
void Itinerary::addPauseOrRecharge(std::vector<Event>& events, const Step& step, TimeWindow time) const {
    const Driver& driver = formulation_->driverOf(type_);
    std::vector cuts{time.earliest, time.latest};
    for (const Duration cut : {step.opens, step.endsInFirstPart ? time.latest - eu::shortestBreak : time.latest}) {
        cuts.insert(cuts.end(), cut > time.earliest + instant && cut < time.latest - instant ? 1 : 0, cut);
    }
    std::ranges::sort(cuts);

    for (const auto [start, end] : cuts | std::views::pairwise) {
        Event event{.kind = step.kind, .start = start.value, .end = end.value};
        if (step.isAtRecharger()) {
            const Recharger& recharger = rechargerAt(step);
            const Energy taken =
                cuts.size() > 2 ? step.energy * ((end - start) / (time.latest - time.earliest)) : step.energy;
            const bool isNoBreakYet = end <= step.opens && !step.isRest && !driver.hasLegalHours();
            event.kind = isNoBreakYet ? EventKind::Recharge : step.kind;
            event.at = recharger.id;
            event.energy = taken.value;
        }
        if (step.isAtRecharger() || step.kind == EventKind::Layover || end > start + instant) {
            events.push_back(std::move(event));
        }
    }
}

/// Waiting is on duty in the US. Nobody spends a night so, and the longest other waits become breaks until the week's
/// hours hold.
void Itinerary::goOffDutyWhileWaiting(std::vector<Event>& events, std::span<const Step> steps,
                                      const Timetable& times) const {
    const Scenario& scenario = formulation_->scenario();
    const Driver& driver = formulation_->driverOf(type_);
    const auto goOffDuty = [&](TimeWindow wait, EventKind kind) {
        events.insert(std::ranges::lower_bound(events, (wait.latest - instant).value, {}, &Event::start),
                      {.kind = kind, .start = wait.earliest.value, .end = wait.latest.value});
    };
    Duration onDuty = driver.hoursUsed;
    std::vector<TimeWindow> waits;
    // The week's hours limit only driving.
    const size_t lastDriven = steps.size() - std::ranges::find_last_if(steps, [](const Step& step) {
                                                 return step.driving > timeRounding;
                                             }).size();
    for (size_t index = 1; index < steps.size(); ++index) {
        const Step& step = steps[index];
        const TimeWindow wait{times[endOf(index - 1)] + step.driving, times[startOf(index)]};
        const Duration length = wait.latest - wait.earliest;
        const bool isNight = scenario.settings.allowsLayovers() && length >= scenario.shortestLayoverOf(driver);
        if (isNight) {
            const bool isFree = driver.layoverCost() == Cost() && length <= scenario.longestLayoverOf(driver);
            goOffDuty(wait, isFree ? EventKind::Layover : EventKind::Break);
        } else if (index < lastDriven) {
            waits.push_back(wait);
            onDuty += length;
        }
        onDuty += step.driving + (index < lastDriven && !isPause(step.kind) ? step.length : Duration());
    }
    std::ranges::stable_sort(waits, {}, [](TimeWindow wait) { return wait.earliest - wait.latest; });
    for (const TimeWindow wait : waits) {
        if (onDuty > usHours.routeHours + instant && wait.latest > wait.earliest + instant) {
            onDuty -= wait.latest - wait.earliest;
            goOffDuty(wait, EventKind::Break);
        }
    }
}

std::vector<Event> Itinerary::eventsAt(const Timetable& times) const {
    const Driver& driver = formulation_->driverOf(type_);
    const std::vector<Step> steps = stepsAt(times);
    std::vector<Event> events;
    for (size_t index = 0; index < steps.size(); ++index) {
        const Step& step = steps[index];
        const TimeWindow time{times[startOf(index)], times[endOf(index)]};
        if (isCall(step)) {
            events.push_back(serviceEvent(*formulation_, step.subject, time.earliest));
            events.back().end = time.latest.value;
        } else if (step.floats) {
            const double start = std::max(events.back().end, step.opens.value);
            events.push_back({.kind = step.kind, .start = start, .end = start + step.length.value});
        } else if (isPause(step.kind) || step.kind == EventKind::Recharge) {
            addPauseOrRecharge(events, step, time);
        } else if (step.kind != EventKind::End || driver.endPlace) {
            events.push_back({step.kind, solver::terminalId(formulation_->scenario(), driver, step.subject),
                              time.earliest.value, time.latest.value});
        }
    }
    if (driver.hoursRule == HoursRule::Us) {
        goOffDutyWhileWaiting(events, steps, times);
    }
    return events;
}

} // namespace routewright::shift
