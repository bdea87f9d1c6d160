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
    return a.cost <= b.cost + Cost(1e-9) && (b.settled & ~a.settled) == 0 && a.used <= b.used &&
           (!terms.breakAfter.isLimited() || isAsShort(sinceRest)) &&
           (!(terms.mindsLatest() || criteria.mindsStint) || a.latest >= b.latest - timeRounding) &&
           (!criteria.mindsStint || isAsShort(stintClock)) && (!criteria.mindsPaid || isAsShort(paidClock)) &&
           (!criteria.mindsDistance || a.distance <= b.distance) && (!criteria.mindsTrips || a.trips <= b.trips) &&
           (!criteria.mindsExtras || a.extras <= b.extras) &&
           (!criteria.tradesDelays || a.lastFreeDeparture >= needed - timeRounding);
}

bool beats(const Criteria& criteria, const RouteLabel& a, const RouteLabel& b) {
    return a.earliest <= b.earliest + timeRounding &&
           (!criteria.terms->mindsLength || a.clocks[sinceLeaving].isAsShortAs(b.clocks[sinceLeaving])) &&
           beatsButForDeparture(criteria, a, b);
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

bool RouteFront::narrow(const Criteria& criteria) {
    constexpr size_t few = 4;
    if (labels_.size() <= few) {
        return true;
    }
    std::ranges::stable_sort(labels_, {}, &RouteLabel::earliest);
    for (size_t index = labels_.size(); criteria.terms->mindsLength && !criteria.tradesDelays && index-- > 0;) {
        if (isCovered(criteria, labels_, labels_[index])) {
            labels_.erase(labels_.begin() + static_cast<std::ptrdiff_t>(index));
        }
    }
    if (labels_.size() <= criteria.width) {
        return true;
    }
    // In turn the best by each of these, and for each set of breaks, so that no kind of label dies out.
    const auto rankOf = [](const RouteLabel& label, size_t turn) {
        const std::array ranks{
            label.cost.value, label.earliest.value, label.clocks[sinceLeaving].at(label.earliest).value,
            label.used.value,
            (label.clocks[sinceRest].at(label.earliest) + label.clocks[stintClock].at(label.earliest)).value};
        return std::pair(ranks.at(turn % ranks.size()), label.cost.value);
    };
    const auto [fewest, most] = std::ranges::minmax(labels_ | std::views::transform(&RouteLabel::settled));
    for (size_t turn = 0; turn < criteria.width; ++turn) {
        const std::span<RouteLabel> rest = std::span(labels_).subspan(turn);
        std::ranges::iter_swap(rest.begin(), std::ranges::min_element(rest, {}, [&](const RouteLabel& label) {
                                   return std::pair(turn % 3 != 2 && label.settled != (turn % 3 == 0 ? fewest : most),
                                                    rankOf(label, turn));
                               }));
    }
    labels_.resize(criteria.width);
    return false;
}

} // namespace routewright::shift
