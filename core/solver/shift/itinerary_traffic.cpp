#include "rules/legal_hours/search.h"
#include "solver/shift/departure_profile.h"

#include <ranges>

/// How an itinerary is timed where each leg takes as long as its hour has it. A pause on the road comes after as much
/// driving as its label had, and the rest of the leg takes what it takes.
namespace routewright::shift {
namespace {

constexpr Duration nearEnough(1e-8);
constexpr Duration trafficLeeway(1e-5);

void ignorePause(size_t /*index*/, Duration /*driven*/, Duration /*start*/) {}

} // namespace

void Itinerary::findTimedLegs() {
    for (size_t index = 0; index < steps_.size() && formulation_->hasTraffic(); ++index) {
        if (steps_[index].way.curve != nullptr) {
            timedLegs_.push_back({index, index});
        } else if (steps_[index].driving > Duration() && !timedLegs_.empty()) {
            timedLegs_.back().arrival = index;
        }
    }
}

OnTheWay Itinerary::followLeg(TimedLeg leg, const Timetable& times, const auto& show) const {
    OnTheWay vehicle{times[endOf(leg.first - 1)], steps_[leg.first].way};
    for (size_t index = leg.first; index < leg.arrival; ++index) {
        const Step& step = steps_[index];
        const auto [leaves, arrives] = std::pair(vehicle.now, vehicle.arrival());
        Duration start = times[startOf(index)];
        if (step.floats) {
            start = vehicle.pause({step.opens, step.window.latest}, step.length);
        } else {
            vehicle = {times[endOf(index)], vehicle.left.after(leaves, start - leaves)};
        }
        show(index, min(start, arrives) - leaves, start);
    }
    return vehicle;
}

bool Itinerary::raiseInTraffic(Timetable& times, int mostPasses) const {
    const bool mayWait = formulation_->scenario().settings.waiting == Waiting::Allowed;
    for (int pass = 0; pass < mostPasses; ++pass) {
        bool hasMoved = false;
        const auto putOff = [&](size_t moment, Duration time) {
            hasMoved = hasMoved || time > times[moment] + nearEnough;
            times[moment] = max(times[moment], time);
        };
        auto leg = timedLegs_.begin();
        for (size_t index = 0; index < steps_.size(); ++index) {
            if (leg != timedLegs_.end() && leg->arrival == index) {
                const OnTheWay vehicle = followLeg(*leg++, times, ignorePause);
                putOff(startOf(index), vehicle.arrival());
                if (!mayWait) {
                    putOff(endOf(index - 1), vehicle.left.curve->departure(times[startOf(index)], vehicle.left.ground));
                }
            } else if (index > 0) {
                putOff(startOf(index), times[endOf(index - 1)] + steps_[index].driving);
            }
            putOff(endOf(index), times[startOf(index)] + steps_[index].length);
        }
        if (pass > 0 && !hasMoved) {
            return true;
        }
        if (!isInTime(times) || !raise(times)) {
            return false;
        }
    }
    return false;
}

std::vector<Step> Itinerary::stepsAt(const Timetable& times) const {
    std::vector<Step> steps = steps_;
    for (const TimedLeg leg : timedLegs_) {
        const OnTheWay vehicle = followLeg(leg, times, [&](size_t index, Duration driven, Duration start) {
            steps[index].driving = driven;
            steps[index].opens = steps[index].floats ? start : steps[index].opens;
        });
        steps[leg.arrival].driving = vehicle.arrival() - vehicle.now;
        steps[leg.first].way = {};
    }
    return steps;
}

bool Itinerary::keepsLegalHours(const Timetable& times) const {
    const Driver& driver = formulation_->driverOf(type_);
    const HoursRule rule = driver.hoursRule;
    const LegalHours& legal = legalHoursOf(rule);
    const Itinerary driven(*formulation_, type_, stepsAt(times));
    HoursSpent hours{.route = driver.hoursUsed};
    for (const Step& step : driven.steps_) {
        hours.drive(rule, step.driving);
        const Duration left =
            min(hours.drivingUntilBreak(rule), min(legal.stintDriving - hours.driving, legal.routeHours - hours.route));
        const bool endsStint = step.kind == EventKind::Layover || step.kind == EventKind::End;
        if ((step.driving > timeRounding && left < -trafficLeeway) ||
            (endsStint && hours.breaksOwedAfter({}) > Duration())) {
            return false;
        }
        if (step.kind == EventKind::Layover) {
            hours.rest();
        } else if (step.kind != EventKind::Break) {
            hours.serve(rule, step.length);
        } else if (const Duration length = step.sinceArrival > Duration() ? step.longest : step.length;
                   length > Duration() && hours.pause(rule, length).endsInFirstPart) {
            hours.hasFirstPart = step.endsInFirstPart;
        }
        if (hours.work > eu::longestWork + trafficLeeway) {
            return false;
        }
    }
    // The vehicle may wait where the label did not, so only the limits that reach further count.
    const auto holds = [&](const Span& span) {
        return span.last == span.first + 1 || times[span.last] - times[span.first] <= span.most + trafficLeeway;
    };
    return driven.isInTime(times) && std::ranges::all_of(driven.spans_, holds);
}

bool Itinerary::holdsInTraffic(const Timetable& times) const {
    const bool mayWait = formulation_->scenario().settings.waiting == Waiting::Allowed;
    bool holds = isInTime(times);
    for (const TimedLeg leg : timedLegs_) {
        followLeg(leg, times, [&](size_t index, Duration driven, Duration start) {
            holds = holds && start <= steps_[index].window.latest + trafficLeeway &&
                    (mayWait || driven >= steps_[index].driving - trafficLeeway);
        });
    }
    return holds && (!formulation_->driverOf(type_).hasLegalHours() || keepsLegalHours(times));
}

Cost Itinerary::trafficCostAt(const Timetable& times) const {
    const Rate<Cost, Duration> perMinute = formulation_->driverOf(type_).tariff.perMinute;
    Duration lost;
    for (const TimedLeg leg : std::span(timedLegs_).first(perMinute.value > 0 ? timedLegs_.size() : 0)) {
        const OnTheWay vehicle =
            followLeg(leg, times, [&](size_t /*index*/, Duration driven, Duration /*start*/) { lost += driven; });
        lost += vehicle.arrival() - vehicle.now - steps_[leg.first].way.ground;
    }
    return perMinute * lost;
}

Duration Itinerary::lastDepartureInTraffic(const Timetable& times) const {
    const Way& way = steps_[1].way;
    const bool isDirect = way.curve != nullptr && timedLegs_.front().arrival == 1;
    return isDirect ? std::clamp(way.curve->departure(times[startOf(1)], way.ground), times.front(),
                                 max(times.front(), steps_.front().window.latest))
                    : times.front();
}

/// A layover is not paid, so it takes the place of the waiting after it, as far as the later hour lets it.
void Itinerary::drawOutLayovers(Timetable& times) const {
    const auto costOf = [&](const Timetable& own) { return delayCostAt(own) + payAt(own); };
    for (size_t layover = 0; layover < steps_.size(); ++layover) {
        if (steps_[layover].kind != EventKind::Layover) {
            continue;
        }
        const std::vector<Step> steps = stepsAt(times);
        Duration wait;
        for (size_t index = layover + 1; index < steps.size() && steps[index].kind != EventKind::Layover; ++index) {
            wait += positivePart(times[startOf(index)] - times[endOf(index - 1)] - steps[index].driving);
        }
        wait = min(wait, times[startOf(layover)] + steps[layover].longest - times[endOf(layover)]);
        for (; wait > Duration(1); wait = wait * 0.7) {
            Timetable later = times;
            later[endOf(layover)] += wait;
            if (raiseInTraffic(later) && holdsInTraffic(later) && later.back() <= times.back() + trafficLeeway &&
                costOf(later) <= costOf(times) + Cost(1e-9)) {
                times = std::move(later);
                break;
            }
        }
    }
}

Itinerary::InTraffic Itinerary::bestTimetableInTraffic(bool isQuick) const {
    constexpr Cost same(1e-6);
    thread_local DepartureProfile profile;
    const std::span<const DepartureProfile::Point> points = profile.departuresOf(
        *formulation_, type_, steps_, isQuick ? DepartureProfile::pointsIfQuick : DepartureProfile::pointsWithCare);
    InTraffic result;
    Cost least = Cost::unlimited();
    const auto tryLeaving = [&](Duration leaves) {
        Timetable times = firstTimes();
        times.front() = max(times.front(), leaves);
        if (!raiseInTraffic(times) || !holdsInTraffic(times)) {
            const Duration missed = leaves > Duration() ? leaves : times.front();
            if (!result.best && !result.missedDeparture && missed > steps_.front().window.earliest + trafficLeeway) {
                result.missedDeparture = missed;
            }
        } else if (const Cost cost = delayCostAt(times) + payAt(times); cost < least - same) {
            least = cost;
            result.best = std::move(times);
        }
    };
    // Each point's cost is only an estimate where there are pauses.
    for (const DepartureProfile::Point& point : points.first(std::min<size_t>(points.size(), isQuick ? 3 : 30))) {
        if (point.cost < least - same) {
            tryLeaving(point.leaves);
        }
    }
    if (points.empty() || least > points.front().cost + same) {
        tryLeaving({});
    }
    if (result.best) {
        drawOutLayovers(*result.best);
    }
    return result;
}

} // namespace routewright::shift
