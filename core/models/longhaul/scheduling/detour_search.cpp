#include "models/longhaul/scheduling/detour_search.h"

#include <ranges>
#include <utility>

namespace routewright::longhaul {
namespace {

const Refill& firstOf(const Way& way) {
    const Refill* refill = way.last;
    while (refill->previous != nullptr) {
        refill = refill->previous;
    }
    return *refill;
}

/// The part of a way after its first recharge.
Way restOf(const Way& way, const Way& toFirst) {
    return {.cost = way.cost - toFirst.cost,
            .driving = way.driving - toFirst.driving,
            .charging = way.charging - way.pace * way.energyIn,
            .energyOut = way.energyOut};
}

void prependRechargers(std::vector<const Recharger*>& list, const Truck& truck, const Refill* last,
                       const Refill* before) {
    for (; last != before; last = last->previous) {
        list.insert(list.begin(), &truck.rechargers[last->recharger]);
    }
}

} // namespace

void DetourSearch::begin(Care care) {
    care_ = care;
    stepsLeft_ = allowanceFor(care).steps;
    leastLeftOut_ = Cost::unlimited();
}

void DetourSearch::tryOutline(std::span<const Move> outline, Cost least) {
    outline_ = outline;
    least_ = least;
    chosen_.resize(outline.size());
    descend({.head = {headAtStart(course_->truck())}});
    if (!hasSteps()) {
        leastLeftOut_ = min(leastLeftOut_, least);
    }
}

DetourSearch::Position DetourSearch::after(const Position& position, const Way& way, bool mayLengthen) const {
    const int layovers = outline_[position.index].layovers;
    Position next{.index = position.index + 1};
    next.cost =
        position.cost + course_->step(position.index, position.head, way, mayLengthen).arrive(layovers, next.head);
    next.cost += course_->costOf(position.index, {&way, layovers}, next.head);
    return next;
}

Cost DetourSearch::promiseOf(Position position) {
    takeSteps(1);
    while (position.index < outline_.size() && position.cost.isLimited()) {
        position = after(position, *outline_[position.index].way, true);
    }
    return position.cost;
}

void DetourSearch::descend(const Position& position) {
    if (position.index == outline_.size()) {
        consider(position.cost);
        return;
    }
    // The plain way first, so that there is no detour where none is needed.
    const Way& way = *outline_[position.index].way;
    tryWay(position, way);
    if (way.hasDetours && least_ < toBeat_ && hasSteps()) {
        tryDetours(position);
    }
}

Cost DetourSearch::tryWay(const Position& position, const Way& way) {
    const Position next = after(position, way, false);
    const Cost promise = promiseOf(next);
    if (promise < toBeat_) {
        chosen_[position.index] = way;
        descend(next);
    }
    return promise;
}

/// Up to the last recharger.
Duration DetourSearch::longestUsefulWay(const Position& position) const {
    const Truck& truck = course_->truck();
    const Head& head = position.head.head;
    const Duration ready =
        (truck.hasPlainLateness() ? head.latest : head.earliest) + course_->halts()[position.index].service;
    const Duration wanted = course_->wantedAt(position.index + 1) - ready;
    if (truck.detours.cost.value == 0 || !toBeat_.isLimited()) {
        return wanted;
    }
    Cost spare = toBeat_ - position.cost;
    for (const Move& move : outline_.subspan(position.index)) {
        spare -= move.way->cost + truck.tariff.fixed * move.layovers;
    }
    const Way& way = *outline_[position.index].way;
    const Duration driving = way.driving + Duration(spare.value / truck.detours.cost.value);
    return min(wanted, driving * (1 + truck.detours.charging));
}

void DetourSearch::tryDetours(const Position& position) {
    const Duration lasting = longestUsefulWay(position);
    if (lasting <= Duration()) {
        return;
    }
    WayFinder& finder = course_->finder();
    const Way& plain = *outline_[position.index].way;
    const int origin = course_->halts()[position.index].place;
    // What a stop cuts short is kept, so the smaller ones, which a plan may yet need, are always finished.
    const Reach& reach =
        finder.reach(origin, lasting, allowanceFor(care_).detours, care_ == Care::Full ? *mustStop_ : nullptr);
    std::span<const Way> ways = reach.waysTo(plain.last->recharger);
    const Way lastLeg =
        finder.network().lastLeg(plain.last->recharger, course_->halts()[position.index + 1].place).value_or(Way{});
    Way rest = lastLeg;
    if (ways.empty()) {
        // The last recharger is not among the nearest, so the detour comes before the first.
        const int first = firstOf(plain).recharger;
        ways = reach.waysTo(first);
        rest = restOf(plain, finder.network().direct(origin, course_->truck().rechargers[first].place).value_or(Way{}));
    }
    if (course_->truck().detours.areUniform) {
        tryUniformDetours(position, ways, rest);
    } else {
        for (size_t rank = 0; rank < ways.size() && least_ < toBeat_ && hasSteps(); ++rank) {
            tryWay(position, finished(ways[rank], rest));
        }
    }
    // What was left out is at least that long, and may have become too dear since.
    if (reach.completeUntil().isLimited()) {
        Cost missed = least_;
        if (const Truck& truck = course_->truck(); truck.detours.areUniform) {
            Way probe = plain;
            const Duration longer =
                positivePart(reach.completeUntil() - probe.elapsed() + lastLeg.driving) / (1 + truck.detours.charging);
            probe.cost += truck.detours.cost * longer;
            probe.driving += longer;
            probe.charging += longer * truck.detours.charging;
            missed = promiseOf(after(position, probe, true));
        }
        leastLeftOut_ = min(leastLeftOut_, missed);
    }
}

/// The ways then differ only in their length, and the promise is convex in it: start where it is least.
void DetourSearch::tryUniformDetours(const Position& position, std::span<const Way> ways, const Way& rest) {
    const Way& plain = *outline_[position.index].way;
    const Energy room = course_->truck().battery - position.head.head.used + energyRounding;
    const auto promiseOfThisOrLonger = [&](const Way& way) {
        Way probe = finished(way, rest);
        probe.energyIn = plain.energyIn;
        return promiseOf(after(position, probe, true));
    };
    const auto first = std::ranges::partition_point(
        ways, [&](const Way& way) { return way.driving + rest.driving <= plain.driving + timeRounding; });
    const Cost least = promiseOf(after(position, plain, true)) + Cost(1e-9);
    const auto turn =
        std::partition_point(first, ways.end(), [&](const Way& way) { return promiseOfThisOrLonger(way) <= least; });
    const auto mayGoOn = [&] { return least < toBeat_ && hasSteps(); };
    auto shorter = turn;
    auto longer = turn;
    while (mayGoOn() && (shorter != first || longer != ways.end())) {
        if (shorter != first) {
            const Way& way = *--shorter;
            shorter = way.energyIn <= room && tryWay(position, finished(way, rest)) >= toBeat_ ? first : shorter;
        }
        if (longer != ways.end() && mayGoOn()) {
            const Way& way = *longer++;
            if (promiseOfThisOrLonger(way) >= toBeat_) {
                longer = ways.end();
            } else if (way.energyIn <= room) {
                tryWay(position, finished(way, rest));
            }
        }
    }
}

Itinerary DetourSearch::itinerary() const {
    Itinerary itinerary{.halts = course_->halts()};
    Energy used;
    for (size_t index = 0; index < outline_.size(); ++index) {
        const Way& way = chosen_[index];
        Passage& passage = itinerary.passages.emplace_back(std::vector<const Recharger*>(), way.cost, way.driving,
                                                           way.charging + way.pace * used, outline_[index].layovers);
        if (const Way& plain = *outline_[index].way; way.recharges() && way.last->recharger != plain.last->recharger) {
            prependRechargers(passage.rechargers, course_->truck(), plain.last, &firstOf(plain));
        }
        prependRechargers(passage.rechargers, course_->truck(), way.last, nullptr);
        used = way.recharges() ? way.energyOut : used + way.energyIn;
    }
    return itinerary;
}

/// The cost has lateness at the earliest times, which later stops may have ruled out.
void DetourSearch::consider(Cost cost) {
    const Truck& truck = course_->truck();
    constexpr int stepsOfAnItinerary = 10;
    takeSteps(stepsOfAnItinerary);
    Itinerary found = itinerary();
    if (!truck.hasPlainLateness()) {
        const Cost hoped =
            std::exchange(cost, travelCost(truck, found) + latenessCost(truck, found, earlyTimetable(truck, found)));
        const bool mayBeLess = cost > hoped + Cost(1e-9) && truck.mayWait && truck.countsWork;
        if (mayBeLess && care_ == Care::Quick) {
            leastLeftOut_ = min(leastLeftOut_, hoped);
        } else if (mayBeLess) {
            constexpr int stepsOfASimplex = 1000;
            takeSteps(stepsOfASimplex);
            cost = min(cost, travelCost(truck, found) + leastLatenessCost(truck, found));
        }
    }
    if (cost < toBeat_) {
        best_ = {.cost = cost, .itinerary = std::move(found)};
        toBeat_ = min(ceiling_, cost - (cost + truck.tariff.fixed) * 4e-7 - Cost(1e-9));
    }
}

} // namespace routewright::longhaul
