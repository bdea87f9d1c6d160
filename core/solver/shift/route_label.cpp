#include "solver/shift/route_label.h"

#include <algorithm>

namespace routewright::shift {
namespace {

using Criteria = RouteFront::Criteria;

/// The clock since leaving is left to the caller.
bool beatsButForDeparture(const Criteria& criteria, const RouteLabel& a, const RouteLabel& b) {
    const Terms& terms = *criteria.terms;
    const auto isAsShort = [&](size_t clock) { return a.clocks[clock].isAsShortAs(b.clocks[clock]); };
    // Its delays must cost no more at any departure that the other could be held to.
    const Duration lastDeparture =
        terms.mayWait ? min(a.clocks[sinceLeaving].pivot, b.clocks[sinceLeaving].pivot) : a.clocks[sinceLeaving].pivot;
    const Duration needed = criteria.isExact ? lastDeparture : min(lastDeparture, b.lastFreeDeparture);
    // Under legal hours, a break before a layover can pass any time.
    const bool mindsLatest = terms.mindsLatest() || (criteria.mindsStint && !terms.hasLegalHours());
    return a.cost <= b.cost + Cost(1e-9) && (b.settled & ~a.settled) == 0 &&
           (!criteria.mindsChoices || a.choices == b.choices) &&
           (!terms.hasLegalHours() || (a.hours.isAsFreshAs(b.hours) && a.shiftEnds >= b.shiftEnds)) &&
           (!terms.breakAfter.isLimited() || isAsShort(sinceRest)) &&
           (!mindsLatest || a.latest >= b.latest - timeRounding) && (!criteria.mindsStint || isAsShort(stintClock)) &&
           (!criteria.mindsPaid || isAsShort(paidClock)) && (!criteria.mindsDistance || a.distance <= b.distance) &&
           (!criteria.mindsTrips || a.trips <= b.trips) && (!criteria.mindsExtras || a.extras <= b.extras) &&
           (!criteria.tradesDelays || a.lastFreeDeparture >= needed - timeRounding);
}

/// Once both have taken what brings them to that charge.
bool beatsAtCharge(const Criteria& criteria, const RouteLabel& a, const RouteLabel& b, Energy charge) {
    if (charge <= a.battery.charge + energyRounding) {
        return true;
    }
    const Energy moreForA = charge - a.battery.charge;
    const Energy moreForB = charge - b.battery.charge;
    const Duration longerForA = a.battery.timeFor(moreForA);
    const Duration longerForB = b.battery.timeFor(moreForB);
    const auto isAsShort = [&](bool matters, size_t clock) {
        return !matters || a.clockAfter(clock, longerForA).isAsShortAs(b.clockAfter(clock, longerForB));
    };
    return a.cost + a.battery.price * moreForA <= b.cost + b.battery.price * moreForB + Cost(1e-9) &&
           a.earliestAfter(longerForA) <= b.earliestAfter(longerForB) + timeRounding &&
           isAsShort(criteria.mindsLength, sinceLeaving) && isAsShort(criteria.mindsStint, stintClock) &&
           isAsShort(criteria.terms->breakAfter.isLimited(), sinceRest) && isAsShort(criteria.mindsPaid, paidClock);
}

/// Cost and time are convex in the charge, so it is enough to compare where the other's bend.
bool chargesAsWell(const Criteria& criteria, const RouteLabel& a, const RouteLabel& b) {
    const Energy reach = b.reach();
    return a.reach() >= reach - energyRounding &&
           std::ranges::all_of(std::array{reach, b.battery.charge, b.battery.charge + b.battery.energyIn({}),
                                          b.battery.charge + b.battery.energyIn(b.waitedSinceCharging())},
                               [&](Energy charge) { return beatsAtCharge(criteria, a, b, min(charge, reach)); });
}

bool beats(const Criteria& criteria, const RouteLabel& a, const RouteLabel& b) {
    return a.earliest <= b.earliest + timeRounding && a.cost <= b.cost + Cost(1e-9) &&
           (!criteria.mindsLength || a.clocks[sinceLeaving].isAsShortAs(b.clocks[sinceLeaving])) &&
           beatsButForDeparture(criteria, a, b) && (!criteria.mindsCharge || chargesAsWell(criteria, a, b));
}

/// True if for each departure of the label, another is as good. So a break need not be tried on every leg.
bool isCovered(const Criteria& criteria, std::span<const RouteLabel> labels, const RouteLabel& label) {
    const Clock own = label.clocks[sinceLeaving];
    Duration covered = -Duration::unlimited();
    for (const RouteLabel& other : labels) {
        const Clock clock = other.clocks[sinceLeaving];
        if (&other != &label && clock.pivot > covered && clock.least <= own.least + timeRounding &&
            other.earliest <= max(label.earliest, covered + own.least) &&
            beatsButForDeparture(criteria, other, label)) {
            covered = clock.pivot;
        }
    }
    return covered >= own.pivot;
}

} // namespace

void RouteFront::offer(const Criteria& criteria, const RouteLabel& label) {
    if (std::ranges::none_of(labels_, [&](const RouteLabel& other) { return beats(criteria, other, label); })) {
        std::erase_if(labels_, [&](const RouteLabel& other) { return beats(criteria, label, other); });
        labels_.push_back(label);
    }
}

bool RouteFront::narrow(const Criteria& criteria, size_t width) {
    constexpr size_t few = 4;
    if (labels_.size() > few && criteria.mindsLength && !criteria.tradesDelays && !criteria.mindsCharge) {
        std::ranges::stable_sort(labels_, {}, &RouteLabel::earliest);
        for (size_t index = labels_.size(); index-- > 0;) {
            if (isCovered(criteria, labels_, labels_[index])) {
                labels_.erase(labels_.begin() + static_cast<std::ptrdiff_t>(index));
            }
        }
    }
    if (labels_.size() <= width) {
        return true;
    }
    // In turn the best by each of these, and for each set of breaks, so that no kind of label dies out.
    const auto rankOf = [&](const RouteLabel& label, size_t turn) {
        const Duration awake = label.clocks[sinceRest].at(label.earliest) + label.clocks[stintClock].at(label.earliest);
        switch (turn % 5) {
        case 0:
            return std::pair(label.hope.value, label.earliest.value);
        case 1:
            return std::pair(label.earliest.value, label.hope.value);
        case 2:
            return std::pair((awake + label.hours.wheel + label.hours.work).value, label.hope.value);
        case 3:
            return std::pair(criteria.mindsCharge ? -label.reach().value : label.hope.value, label.hope.value);
        default:
            return std::pair(label.clocks[sinceLeaving].at(label.earliest).value, label.hope.value);
        }
    };
    const auto [fewest, most] = std::ranges::minmax(labels_ | std::views::transform(&RouteLabel::settled));
    for (size_t turn = 0; turn < width; ++turn) {
        const std::span<RouteLabel> rest = std::span(labels_).subspan(turn);
        std::ranges::iter_swap(rest.begin(), std::ranges::min_element(rest, {}, [&](const RouteLabel& label) {
                                   return std::pair(turn % 3 != 2 && label.settled != (turn % 3 == 0 ? fewest : most),
                                                    rankOf(label, turn));
                               }));
    }
    labels_.resize(width);
    return false;
}

} // namespace routewright::shift
