#include "solver/shift/amounts.h"
#include "solver/shift/labelling.h"

#include <ranges>

/// How a labelling turns the labels at a route's end into its schedule.
namespace routewright::shift {
namespace {

/// The time in which the driver neither works nor takes a break that the clock asks for, then the end, and then the
/// number of events.
auto untidinessOf(const Terms& terms, const RouteLabel& label, const Schedule& schedule) {
    const Duration leaves = schedule.times.front();
    const Duration ends = schedule.times.back();
    Duration idle = ends - leaves;
    int stays = 0;
    for (const Step& step : schedule.itinerary.steps()) {
        idle -= step.driving + (isPause(step.kind) || step.kind == EventKind::Recharge ? Duration() : step.length);
        stays += step.isAtRecharger() && step.energy <= energyRounding ? 1 : 0;
    }
    for (const auto& [length, window] : terms.breaks) {
        idle -= ends > window.latest + timeRounding && leaves < window.earliest + length - timeRounding ? length
                                                                                                        : Duration();
    }
    const auto rounded = [](Duration time) { return std::llround(time.value * 1e4); };
    return std::tuple(stays, label.trips, rounded(idle), rounded(ends), label.extras);
}

} // namespace

/// `standing` is the cost that no choice of amounts or times changes.
Schedule Labelling::timed(Itinerary itinerary, Cost standing) {
    Schedule schedule{.itinerary = std::move(itinerary)};
    std::optional<Timetable> times;
    if (formulation_->hasTraffic()) {
        auto [best, missed] = schedule.itinerary.bestTimetableInTraffic(care_ == Request::Care::Quick);
        const bool pausesByWork = criteria_.mindsStint || terms_->breakAfter.isLimited();
        if (pausesByWork && !setbacks_.betterDeparture) {
            setbacks_.betterDeparture = missed;
        }
        setbacks_.hasMisplacedPauses = setbacks_.hasMisplacedPauses || (!best && (pausesByWork || triesRechargers_));
        times = std::move(best);
    } else {
        times = schedule.itinerary.bestTimetable();
    }
    if (times) {
        schedule.times = std::move(*times);
        schedule.pay = schedule.itinerary.payAt(schedule.times);
        schedule.timedCost = schedule.itinerary.delayCostAt(schedule.times) + schedule.pay;
        schedule.cost = standing + schedule.itinerary.energyCost() + schedule.timedCost;
    }
    return schedule;
}

std::vector<Step> Labelling::stepsOf(const RouteLabel& label) const {
    std::vector<Step> steps;
    // A step in the trail has what was taken at the recharger before it, which is settled only by the next.
    Energy taken = label.battery.taken;
    for (int index = label.last; index != search::none; index = trail_[index].first) {
        Step& step = steps.emplace_back(trail_[index].second);
        step.energy = step.isAtRecharger() ? std::exchange(taken, step.energy) : Energy();
    }
    std::ranges::reverse(steps);
    return steps;
}

Schedule Labelling::scheduleOf(const RouteLabel& label) {
    const std::vector<Step> steps = stepsOf(label);
    Itinerary itinerary(*formulation_, type_, steps);
    const Cost standing = label.cost - label.delayCost - itinerary.energyCost();
    const bool hasChoice = itinerary.energyCost() > Cost() || terms_->mindsLength || formulation_->pricesDelays();
    Schedule schedule = timed(std::move(itinerary), standing);
    if (care_ == Request::Care::Quick || !hasChoice || !schedule.cost.isLimited() || formulation_->hasTraffic()) {
        return schedule;
    }
    if (std::optional<std::vector<Step>> cheapest = withCheapestAmounts(*formulation_, type_, steps, schedule.times)) {
        if (Schedule other = timed({*formulation_, type_, std::move(*cheapest)}, standing);
            other.cost < schedule.cost - Cost(1e-6)) {
            return other;
        }
    }
    return schedule;
}

Schedule Labelling::bestOfLast() {
    constexpr Cost same(1e-7);
    if (!keepsTrail_) {
        return {.cost = last_.empty() ? Cost::unlimited() : std::ranges::min(last_, {}, &RouteLabel::hope).hope,
                .isBest = isBest_ && bounds_.hasAllRechargers()};
    }
    std::ranges::stable_sort(last_, {}, &RouteLabel::hope);
    // Other amounts may make a dearer label the cheapest.
    const size_t alwaysTried = triesRechargers_ && care_ != Request::Care::Quick && formulation_->isSmall() ? 8 : 0;
    Schedule best;
    const RouteLabel* chosen = nullptr;
    for (size_t tried = 0; const RouteLabel& label : last_) {
        if (tried++ >= alwaysTried && label.hope > best.cost + (care_ == Request::Care::Tidy ? same : -same)) {
            break;
        }
        // In traffic, the hopes are too far below the costs to end the tries.
        if (care_ == Request::Care::Quick && formulation_->hasTraffic() && tried > 2 && best.cost.isLimited()) {
            break;
        }
        Schedule own = scheduleOf(label);
        if (own.cost < ceiling_ && (own.cost < best.cost - same ||
                                    (own.cost <= best.cost + same &&
                                     untidinessOf(*terms_, label, own) < untidinessOf(*terms_, *chosen, best)))) {
            best = std::move(own);
            chosen = &label;
        }
    }
    best.isBest = isBest_ && bounds_.hasAllRechargers();
    return best;
}

} // namespace routewright::shift
