#include "solver/shift/itinerary.h"

#include <ranges>

namespace routewright::shift {
namespace {

/// A span that is this near to holding does, so that rounding cannot drive the times on for ever.
constexpr Duration settled(1e-9);
/// The labels allow their rounding at each step.
constexpr Duration leeway(1e-5);

} // namespace

Itinerary::Itinerary(const Formulation& formulation, int type, std::vector<Step> steps)
    : formulation_(&formulation), type_(type), steps_(std::move(steps)) {
    const auto keepApart = [&](size_t first, Duration least, Duration most) {
        spans_.push_back({first + 1, first, -least});
        if (most.isLimited()) {
            spans_.push_back({first, first + 1, most});
        }
    };
    findTimedLegs();
    auto timedLeg = timedLegs_.begin();
    for (size_t index = 0; index < steps_.size(); ++index) {
        Step& step = steps_[index];
        if (step.isAtRecharger()) {
            const Rate<Energy, Duration> power = formulation.driverOf(type).powerAt(rechargerAt(step));
            step.length = max(step.length, Duration(step.energy.value / power.value));
        }
        if (step.driving > timeRounding) {
            Duration& leaves = steps_[index - 1].ends.latest;
            leaves = min(leaves, step.shiftEnds - step.driving);
        }
        step.ends.latest = min(step.ends.latest,
                               isCall(step) || step.kind == EventKind::Reload ? step.shiftEnds : Duration::unlimited());
        if (step.sinceArrival > Duration()) {
            spans_.push_back({endOf(index), endOf(index - 2), -(steps_[index - 1].driving + step.sinceArrival)});
        }
        if (timedLeg != timedLegs_.end() && timedLeg->arrival == index) {
            const bool isWhole = timedLeg->first == index || steps_[index - 1].floats;
            keepApart(endOf(index - 1), isWhole ? steps_[timedLeg->first].way.ground : Duration(),
                      Duration::unlimited());
            ++timedLeg;
        } else if (index > 0) {
            keepApart(endOf(index - 1), step.driving, step.mayWait ? Duration::unlimited() : step.driving);
        }
        keepApart(startOf(index), step.length, max(step.length, step.longest));
    }
    limitStretches();
    if (formulation.driverOf(type).hasLegalHours()) {
        limitLegalStints();
    }
}

const Recharger& Itinerary::rechargerAt(const Step& step) const {
    const std::vector<Recharger>& all = formulation_->scenario().rechargers;
    return *std::ranges::lower_bound(all, step.subject, {}, &Recharger::place);
}

void Itinerary::limitLegalStints() {
    const HoursRule rule = formulation_->driverOf(type_).hoursRule;
    const Duration longest = legalHoursOf(rule).stintLength + timeRounding;
    size_t first = 0;
    size_t lastDriven = 0;
    for (size_t index = 1; index < steps_.size(); ++index) {
        lastDriven = steps_[index].driving > timeRounding ? index : lastDriven;
        if (steps_[index].kind != EventKind::Layover && steps_[index].kind != EventKind::End) {
            continue;
        }
        if (rule == HoursRule::Eu) {
            spans_.push_back({endOf(first), startOf(index), longest});
        } else if (lastDriven > first + 1) {
            spans_.push_back({endOf(first), endOf(lastDriven - 1), longest - steps_[lastDriven].driving});
        }
        first = index;
    }
}

/// A break or a recharge that is drawn out is taken to be work for that much longer, which errs on the safe side.
void Itinerary::limitStretches() {
    const Driver& driver = formulation_->driverOf(type_);
    const auto limit = [&](size_t first, size_t last, Duration most) {
        if (most.isLimited()) {
            spans_.push_back({endOf(first), startOf(last), most + timeRounding});
        }
    };
    size_t rested = 0;
    size_t slept = 0;
    Duration offWork;
    for (size_t index = 1; index < steps_.size(); ++index) {
        const Step& step = steps_[index];
        if (step.isRest || step.kind == EventKind::End) {
            limit(std::exchange(rested, index), index, driver.breakAfter);
        }
        if (step.kind == EventKind::Layover || step.kind == EventKind::End) {
            limit(std::exchange(slept, index), index,
                  formulation_->scenario().settings.maxWork + std::exchange(offWork, {}));
        }
        offWork += step.kind == EventKind::Break || step.kind == EventKind::Recharge ? step.length : Duration();
    }
    limit(0, steps_.size() - 1, driver.maxDuration);
}

bool Itinerary::raise(Timetable& times) const {
    bool hasMoved = true;
    const auto keep = [&](const Span& span) {
        if (const Duration least = times[span.last] - span.most; least > times[span.first] + settled) {
            times[span.first] = least;
            hasMoved = true;
        }
    };
    for (size_t pass = 0; hasMoved && pass < times.size(); ++pass) {
        hasMoved = false;
        std::ranges::for_each(spans_, keep);
        std::ranges::for_each(spans_ | std::views::reverse, keep);
    }
    return !hasMoved;
}

bool Itinerary::lower(Timetable& times) const {
    bool hasMoved = true;
    const auto keep = [&](const Span& span) {
        if (const Duration most = times[span.first] + span.most; most < times[span.last] - settled) {
            times[span.last] = most;
            hasMoved = true;
        }
    };
    for (size_t pass = 0; hasMoved && pass < times.size(); ++pass) {
        hasMoved = false;
        std::ranges::for_each(spans_ | std::views::reverse, keep);
        std::ranges::for_each(spans_, keep);
    }
    return !hasMoved;
}

std::span<const solver::Ramp> Itinerary::rampsAt(const Step& step) const {
    return step.kind == EventKind::Deliver ? formulation_->delayCostAt(step.subject) : std::span<const solver::Ramp>();
}

Duration Itinerary::lastFreeStartOf(const Step& step) const {
    return rampsAt(step).empty() ? step.window.latest : min(rampsAt(step).front().after, step.window.latest);
}

Timetable Itinerary::firstTimes() const {
    Timetable times(2 * steps_.size());
    for (size_t index = 0; index < steps_.size(); ++index) {
        times[startOf(index)] = max(steps_[index].window.earliest, Duration());
        times[endOf(index)] = max(steps_[index].ends.earliest, Duration());
    }
    return times;
}

bool Itinerary::isInTime(const Timetable& times) const {
    return std::ranges::all_of(std::views::iota(size_t{0}, steps_.size()), [&](size_t index) {
        return times[startOf(index)] <= steps_[index].window.latest + leeway &&
               times[endOf(index)] <= steps_[index].ends.latest + leeway;
    });
}

// Leaving later never ends the route later as long as it only saves waiting, so the end stays at its earliest. The
// departure then moves as far as it can without adding to a delay, or further where pay makes that worth it.
std::optional<Timetable> Itinerary::bestTimetable() const {
    Timetable times = firstTimes();
    if (!raise(times) || !isInTime(times)) {
        return std::nullopt;
    }
    const auto latestTimes = [&](bool addsNoDelay, bool keepsLayovers) {
        Timetable latest(times.size(), times.back());
        for (size_t index = 0; index < steps_.size(); ++index) {
            const Step& step = steps_[index];
            const Duration due = addsNoDelay ? lastFreeStartOf(step) : step.window.latest;
            latest[endOf(index)] = max(times[endOf(index)], min(step.ends.latest, times.back()));
            const bool isKept = keepsLayovers && step.kind == EventKind::Layover;
            latest[startOf(index)] =
                isKept ? times[startOf(index)] : max(times[startOf(index)], min(due, times.back()));
        }
        return lower(latest) ? latest : times;
    };
    Duration leaves = latestTimes(true, false).front();
    if (formulation_->pricesDelays() && payAt(times) > Cost()) {
        leaves = cheapestDeparture(times, {leaves, latestTimes(false, false).front()});
    }
    const Timetable earliest = times;
    times.front() = max(times.front(), leaves);
    bool holds = raise(times);
    // A layover is not paid, so it takes the place of all the waiting that it can.
    if (std::ranges::contains(steps_, EventKind::Layover, &Step::kind)) {
        const Timetable latest = latestTimes(true, true);
        for (size_t index = 0; index < steps_.size(); ++index) {
            times[endOf(index)] = steps_[index].kind == EventKind::Layover ? latest[endOf(index)] : times[endOf(index)];
        }
        holds = holds && raise(times);
    }
    return holds ? times : earliest;
}

/// Leaving at d, a step starts at max(its earliest, d + all before it). Between the points where that or a price
/// bends, the cost is a parabola in d.
Duration Itinerary::cheapestDeparture(const Timetable& earliest, TimeWindow range) const {
    Timetable offsets(earliest.size());
    std::vector points{range.earliest, range.latest};
    const DutyPay& pay = formulation_->driverOf(type_).dutyPay;
    points.insert(points.end(), {earliest.back() - pay.overtimeAfter, pay.overtimeFrom - pay.overtimeAfter});
    for (size_t index = 1; index < steps_.size(); ++index) {
        const Duration offset = offsets[startOf(index)] = offsets[endOf(index - 1)] + steps_[index].driving;
        offsets[endOf(index)] = offset + steps_[index].length;
        for (const solver::Ramp& ramp : rampsAt(steps_[index])) {
            points.push_back(max(ramp.after, earliest[startOf(index)]) - offset);
        }
    }
    std::erase_if(points, [&](Duration point) { return !(point >= range.earliest && point <= range.latest); });
    std::ranges::sort(points);
    Timetable times(earliest.size());
    const auto costOf = [&](Duration leaves) {
        std::ranges::transform(earliest, offsets, times.begin(),
                               [&](Duration first, Duration offset) { return max(first, leaves + offset); });
        return delayCostAt(times) + payAt(times);
    };
    std::pair best(costOf(range.earliest), range.earliest);
    const auto consider = [&](Duration leaves) {
        const Cost cost = costOf(leaves);
        best = cost < best.first + Cost(1e-9) ? std::pair(cost, leaves) : best;
    };
    for (const auto [from, to] : points | std::views::pairwise) {
        const Duration step = (to - from) / 3;
        const Cost middle = costOf(to - step);
        const Cost before = costOf(from + step) - middle;
        const Cost after = costOf(to) - middle;
        if (before + after > Cost(1e-9)) {
            consider(std::clamp(to - step + step * ((before - after) / (before + after) / 2), from, to));
        }
        consider(to);
    }
    return best.second;
}

Cost Itinerary::delayCostAt(const Timetable& times) const {
    Cost cost;
    for (size_t index = 0; formulation_->pricesDelays() && index < steps_.size(); ++index) {
        cost += costAt(rampsAt(steps_[index]), times[startOf(index)]);
    }
    return cost;
}

Cost Itinerary::payAt(const Timetable& times) const {
    Duration paid = times.back() - times.front();
    for (size_t index = 0; index < steps_.size(); ++index) {
        paid -= steps_[index].kind == EventKind::Layover ? times[endOf(index)] - times[startOf(index)] : Duration();
    }
    return payFor(*formulation_, type_, paid, times.back()) + trafficCostAt(times);
}

Cost Itinerary::energyCost() const {
    Cost cost;
    for (const Step& step : steps_ | std::views::filter(&Step::isAtRecharger)) {
        cost += rechargerAt(step).price * step.energy;
    }
    return cost;
}

std::vector<int> Itinerary::places() const {
    std::vector<int> all;
    for (const Step& step : steps_) {
        if (!isPause(step.kind) || step.isAtRecharger()) {
            all.push_back(isCall(step) ? formulation_->visitAt(step.subject).place : step.subject);
        }
    }
    return all;
}

std::vector<int> Itinerary::calls() const {
    std::vector<int> all;
    for (const Step& step : steps_) {
        if (isCall(step) || step.kind == EventKind::Reload) {
            all.push_back(isCall(step) ? step.subject : search::reloadStop);
        }
    }
    return all;
}

} // namespace routewright::shift
