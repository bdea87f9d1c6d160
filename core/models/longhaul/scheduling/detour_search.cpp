#include "models/longhaul/scheduling/detour_search.h"

#include <array>
#include <ranges>
#include <utility>

namespace routewright::longhaul {
namespace {

struct Allowance {
    std::int64_t steps;
    size_t ways;
};

constexpr std::array allowances{Allowance{400, 600}, Allowance{20'000, 6'000}, Allowance{20'000'000, 200'000}};

} // namespace

void DetourSearch::begin(Care care) {
    care_ = care;
    stepsLeft_ = allowances[std::to_underlying(care)].steps;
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
    takeStep();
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
    const int recharger = outline_[position.index].way->last->recharger;
    const Way lastLeg = finder.network().lastLeg(recharger, course_->halts()[position.index + 1].place).value_or(Way{});
    const Reach& reach =
        finder.reach(course_->halts()[position.index].place, lasting, allowances[std::to_underlying(care_)].ways);
    const std::span<const Way> ways = reach.waysTo(recharger);
    if (course_->truck().detours.areUniform) {
        tryUniformDetours(position, ways, lastLeg);
    } else {
        for (size_t rank = 0; rank < ways.size() && least_ < toBeat_ && hasSteps(); ++rank) {
            tryWay(position, finished(ways[rank], lastLeg));
        }
    }
    // What was left out is at least that long, and may have become too dear since.
    if (reach.completeUntil().isLimited()) {
        Cost missed = least_;
        if (const Truck& truck = course_->truck(); truck.detours.areUniform) {
            Way probe = *outline_[position.index].way;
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
void DetourSearch::tryUniformDetours(const Position& position, std::span<const Way> ways, const Way& lastLeg) {
    const Way& plain = *outline_[position.index].way;
    const Energy room = course_->truck().battery - position.head.head.used + energyRounding;
    const auto promiseOfThisOrLonger = [&](const Way& way) {
        Way probe = finished(way, lastLeg);
        probe.energyIn = plain.energyIn;
        return promiseOf(after(position, probe, true));
    };
    const auto first = std::ranges::partition_point(
        ways, [&](const Way& way) { return way.driving + lastLeg.driving <= plain.driving + timeRounding; });
    const Cost least = promiseOf(after(position, plain, true)) + Cost(1e-9);
    const auto turn =
        std::partition_point(first, ways.end(), [&](const Way& way) { return promiseOfThisOrLonger(way) <= least; });
    const auto mayGoOn = [&] { return least < toBeat_ && hasSteps(); };
    auto shorter = turn;
    auto longer = turn;
    while (mayGoOn() && (shorter != first || longer != ways.end())) {
        if (shorter != first && (--shorter)->energyIn <= room &&
            tryWay(position, finished(*shorter, lastLeg)) >= toBeat_) {
            shorter = first;
        }
        if (longer != ways.end() && mayGoOn()) {
            if (promiseOfThisOrLonger(*longer) >= toBeat_) {
                longer = ways.end();
            } else if (longer++->energyIn <= room) {
                tryWay(position, finished(longer[-1], lastLeg));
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
        for (const Refill* refill = way.last; refill != nullptr; refill = refill->previous) {
            passage.rechargers.push_back(&course_->truck().rechargers[refill->recharger]);
        }
        std::ranges::reverse(passage.rechargers);
        used = way.recharges() ? way.energyOut : used + way.energyIn;
    }
    return itinerary;
}

/// The cost has lateness at the earliest times, which later stops may have ruled out.
void DetourSearch::consider(Cost cost) {
    const Truck& truck = course_->truck();
    Itinerary found = itinerary();
    if (!truck.hasPlainLateness()) {
        const Cost hoped =
            std::exchange(cost, travelCost(truck, found) + latenessCost(truck, found, earlyTimetable(truck, found)));
        const bool mayBeLess = cost > hoped + Cost(1e-9) && truck.mayWait && truck.countsWork;
        if (mayBeLess && care_ == Care::Quick) {
            leastLeftOut_ = min(leastLeftOut_, hoped);
        } else if (mayBeLess) {
            constexpr std::int64_t stepsOfASimplex = 2000;
            stepsLeft_ -= stepsOfASimplex;
            cost = min(cost, travelCost(truck, found) + latenessCost(truck, found, bestTimetable(truck, found)));
        }
    }
    if (cost < toBeat_) {
        best_ = {.cost = cost, .itinerary = std::move(found)};
        toBeat_ = min(ceiling_, cost - (cost + truck.tariff.fixed) * 4e-7 - Cost(1e-9));
    }
}

} // namespace routewright::longhaul
