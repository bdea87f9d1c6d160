#include "solver/shift/departure_profile.h"

#include <cmath>
#include <ranges>

namespace routewright::shift {

/// For the sake of traffic alone, nobody leaves on a later day. Where nothing says by when the work must be done, a
/// driver sits out a rush hour, but does not wait for the night unless there is no other way.
bool DepartureProfile::begin(std::span<const Step> steps, bool isLastResort) {
    constexpr Duration longestRush(4 * minutesPerHour);
    // Backwards through the windows, so that no point is spent on a departure that is too late.
    Duration latest = Duration::unlimited();
    Duration lastOpening;
    for (const Step& step : steps | std::views::reverse) {
        const bool isAtLegsEnd = !isPause(step.kind);
        latest = min(latest - step.length, isAtLegsEnd ? step.window.latest : Duration::unlimited());
        latest -= isAtLegsEnd ? Way{step.way.ground, step.way.curve, true}.timeFrom(-latest) : step.way.ground;
        lastOpening = max(lastOpening, step.window.earliest);
    }
    const TimeWindow window = steps.front().window;
    const bool isBrief = !latest.isLimited() && !isLastResort;
    const Duration midnight(minutesPerDay * (std::floor(window.earliest.value / minutesPerDay) + 1));
    const Duration last = min(latest, max(lastOpening, isBrief ? window.earliest + longestRush : midnight));
    points_.assign(1, {window.earliest, window.earliest, {}});
    if (last > window.earliest + timeRounding) {
        points_.push_back({last, last, {}});
    }
    isExact_ = true;
    return isBrief;
}

void DepartureProfile::splitWhere(const auto& quantityOf, Duration value) {
    for (size_t index = 1; index < points_.size() && isExact_; ++index) {
        const Point& a = points_[index - 1];
        const Point& b = points_[index];
        const Duration before = value - quantityOf(a);
        const Duration after = quantityOf(b) - value;
        if (min(before, after) > timeRounding / 10 || max(before, after) < -timeRounding / 10) {
            isExact_ = points_.size() < mostPoints_;
            const double share = before / (before + after);
            const Point between{a.leaves + (b.leaves - a.leaves) * share, a.now + (b.now - a.now) * share,
                                a.cost + (b.cost - a.cost) * share};
            points_.insert(points_.begin() + static_cast<std::ptrdiff_t>(index++), between);
        }
    }
}

void DepartureProfile::splitAt(Duration now) {
    if (now > points_.front().now && now < points_.back().now) {
        splitWhere([](const Point& point) { return point.now; }, now);
    }
}

void DepartureProfile::drive(const Way& way, std::span<const Step> pauses) {
    const SpeedCurve& curve = *way.curve;
    Duration paused;
    for (const Step& pause : pauses) {
        splitAt(curve.departure(pause.opens, way.ground));
        splitAt(pause.opens);
        confine({-Duration::unlimited(), pause.window.latest}, true);
        paused += pause.length;
    }
    if (points_.size() > 1 && isExact_) {
        const Duration first = points_.front().now;
        const Duration last = curve.arrival(points_.back().now + paused, way.ground);
        for (Duration change = curve.nextChangeAfter(first); change < last && isExact_;
             change = curve.nextChangeAfter(change)) {
            const Duration leaves = curve.departure(change, way.ground);
            splitAt(change);
            splitAt(leaves);
            if (!pauses.empty()) {
                splitAt(change - paused);
                splitAt(leaves - paused);
                splitAt(curve.departure(change - paused, way.ground));
            }
        }
    }
    for (Point& point : points_) {
        if (pauses.empty()) {
            const Duration arrives = curve.arrival(point.now, way.ground);
            point.cost += perMinute_ * (arrives - point.now - way.ground);
            point.now = arrives;
            continue;
        }
        OnTheWay vehicle{point.now, way};
        Duration steady = way.ground;
        for (const Step& pause : pauses) {
            const Duration arrives = vehicle.arrival();
            steady +=
                positivePart(vehicle.pause({pause.opens, pause.window.latest}, pause.length) - arrives) + pause.length;
        }
        const Duration arrives = vehicle.arrival();
        point.cost += perMinute_ * (arrives - point.now - steady);
        point.now = arrives;
    }
}

void DepartureProfile::confine(TimeWindow window, bool mayWait) {
    if (!points_.empty() && points_.back().now > window.latest + timeRounding) {
        splitAt(window.latest);
        std::erase_if(points_, [&](const Point& point) { return point.now > window.latest + timeRounding; });
    }
    if (points_.empty() || points_.front().now >= window.earliest) {
        return;
    }
    splitAt(window.earliest);
    // Of those that wait, one that leaves later and has cost no more is the better.
    auto first = points_.begin();
    for (; first != points_.end() && first->now < window.earliest - timeRounding; ++first) {
        const bool isBeaten = first + 1 != points_.end() && first[1].now <= window.earliest + timeRounding &&
                              first[1].cost <= first->cost + Cost(1e-10);
        if (mayWait && !isBeaten) {
            break;
        }
    }
    points_.erase(points_.begin(), first);
    for (Point& point : points_) {
        point.now = max(point.now, window.earliest);
    }
}

void DepartureProfile::finish(const Formulation& formulation, int type) {
    const Driver& driver = formulation.driverOf(type);
    const auto lengthOf = [](const Point& point) { return point.now - point.leaves; };
    for (const Duration length : {driver.maxDuration, driver.dutyPay.overtimeAfter}) {
        if (length.isLimited()) {
            splitWhere(lengthOf, length);
        }
    }
    splitAt(driver.dutyPay.overtimeFrom);
    std::erase_if(points_, [&](const Point& point) { return lengthOf(point) > driver.maxDuration + timeRounding; });
    for (Point& point : points_) {
        point.cost += payFor(formulation, type, lengthOf(point), point.now);
    }
    std::ranges::sort(points_, {}, [](const Point& point) {
        return std::tuple(std::llround(point.cost.value * 1e6), std::llround(point.now.value * 1e5), -point.leaves);
    });
}

void DepartureProfile::follow(const Formulation& formulation, int type, std::span<const Step> steps) {
    bool isElastic = false;
    for (size_t index = 1; index < steps.size() && !points_.empty(); ++index) {
        const size_t first = index;
        while (steps[index].floats && steps[first].way.curve != nullptr) {
            ++index;
        }
        if (steps[first].way.curve != nullptr) {
            drive(steps[first].way, steps.subspan(first, index - first));
        }
        // A pause that the work before it calls for is taken to come at the leg's end.
        const Step& step = steps[index];
        confine(isPause(step.kind) && !step.floats ? TimeWindow{step.window.earliest} : step.window,
                step.mayWait || isElastic);
        const std::span<const solver::Ramp> ramps =
            step.kind == EventKind::Deliver ? formulation.delayCostAt(step.subject) : std::span<const solver::Ramp>();
        for (const solver::Ramp& ramp : points_.empty() ? ramps.first(0) : ramps) {
            splitAt(ramp.after);
        }
        for (Point& point : points_) {
            point.cost += costAt(ramps, point.now);
            point.now = max(point.now + step.length, step.ends.earliest);
        }
        isElastic = isElastic || step.longest > step.length;
    }
    if (!points_.empty()) {
        finish(formulation, type);
    }
}

std::span<const DepartureProfile::Point> DepartureProfile::departuresOf(const Formulation& formulation, int type,
                                                                        std::span<const Step> steps,
                                                                        size_t mostPoints) {
    mostPoints_ = mostPoints;
    perMinute_ = formulation.driverOf(type).tariff.perMinute;
    const bool isBrief = begin(steps, false);
    follow(formulation, type, steps);
    if (isBrief && points_.empty()) {
        begin(steps, true);
        follow(formulation, type, steps);
    }
    return points_;
}

} // namespace routewright::shift
