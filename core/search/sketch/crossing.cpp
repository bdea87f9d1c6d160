#include "search/sketch/crossing.h"

#include <algorithm>

namespace routewright::search {

namespace {

/// Of a crossing's penalties, what counts against it: clearing its joints mends most of them.
constexpr float lastingShare = 0.05F;

} // namespace

std::optional<std::array<Location, 2>> Crossing::crossAt(int seed) {
    const Location own = sketch_->home(seed);
    if (own.slot == none) {
        return std::nullopt;
    }
    if (const int type = sketch_->route(own.slot).type(); random_->chance(0.15) && sketch_->hasSpare(type)) {
        return apply({cutAfter(own.slot, own.index), {&sketch_->emptyRoute(type), {}, 0}, false, 0});
    }
    std::optional<Choice> best;
    for (int draws = 12; draws > 0; --draws) {
        if (const std::optional<Choice> choice = draw(own, seed);
            choice && (!best || choice->estimate < best->estimate)) {
            best = choice;
        }
    }
    return best ? std::optional(apply(*best)) : std::nullopt;
}

Crossing::Cut Crossing::cutAfter(int slot, int index) const {
    const SketchRoute& route = sketch_->route(slot);
    return {&route, {slot, index}, index == 0 ? 0 : sketch_->loadThrough(route.siteAt(index))};
}

std::optional<Crossing::Choice> Crossing::draw(Location own, int seed) {
    const Location other = sketch_->home(random_->among(outline_->near(seed)));
    if (other.slot == none || other.slot == own.slot ||
        sketch_->route(own.slot).type() != sketch_->route(other.slot).type()) {
        return std::nullopt;
    }
    // Each way makes the seed and its neighbour adjacent.
    const bool joinsHeads = !outline_->hasTimes() && random_->chance(0.5);
    const int back = random_->below(2);
    Choice choice{cutAfter(own.slot, own.index - back),
                  cutAfter(other.slot, other.index - (joinsHeads ? back : 1 - back)), joinsHeads, 0};
    choice.estimate = estimate(choice);
    return choice;
}

float Crossing::estimate(const Choice& choice) const {
    const SketchRoute& a = *choice.first.route;
    const SketchRoute& b = *choice.second.route;
    const int aCut = choice.first.location.index;
    const int bCut = choice.second.location.index;
    const auto capacity = static_cast<float>(a.vehicle().capacity);
    const float aTail = a.load() - choice.first.headLoad;
    const float bTail = b.load() - choice.second.headLoad;
    const float load = choice.first.headLoad + (choice.joinsHeads ? choice.second.headLoad : bTail);
    const float overload =
        std::max(load - capacity, 0.0F) +
        std::max(choice.first.headLoad + choice.second.headLoad + aTail + bTail - load - capacity, 0.0F);
    const float links = choice.joinsHeads ? linkCost(a, aCut, b, bCut) + linkCost(a, aCut + 1, b, bCut + 1)
                                          : linkCost(a, aCut, b, bCut + 1) + linkCost(b, bCut, a, aCut + 1);
    return links - linkCost(a, aCut, a, aCut + 1) - linkCost(b, bCut, b, bCut + 1) +
           (overload * sketch_->prices().load * lastingShare);
}

float Crossing::linkCost(const SketchRoute& from, int fromIndex, const SketchRoute& to, int toIndex) const {
    const Outline::Vehicle& vehicle = from.vehicle();
    const RoughLegs::Leg leg =
        vehicle.isOpen && toIndex == to.last()
            ? RoughLegs::Leg{}
            : outline_->legs()(outline_->site(from.siteAt(fromIndex)).point, outline_->site(to.siteAt(toIndex)).point);
    float cost = (vehicle.perDistance * leg.distance) + (vehicle.perMinute * leg.duration);
    if (outline_->hasTimes()) {
        const float late =
            from.field(SketchRoute::Ready)[fromIndex] + leg.duration - to.field(SketchRoute::Due)[toIndex];
        cost += std::max(late, 0.0F) * sketch_->prices().time * lastingShare;
    }
    return cost;
}

std::array<Location, 2> Crossing::apply(const Choice& choice) {
    const SketchRoute& a = *choice.first.route;
    const SketchRoute& b = *choice.second.route;
    auto [first, second] = std::array{choice.first.location, choice.second.location};
    stops_[0].clear();
    stops_[1].clear();
    a.appendStops(stops_[0], 1, first.index + 1);
    if (choice.joinsHeads) {
        b.appendStops(stops_[0], 1, second.index + 1);
        std::reverse(stops_[0].begin() + first.index, stops_[0].end());
        b.appendStops(stops_[1], second.index + 1, b.last());
        std::ranges::reverse(stops_[1]);
        second.index = static_cast<int>(stops_[1].size());
    } else {
        b.appendStops(stops_[0], second.index + 1, b.last());
        b.appendStops(stops_[1], 1, second.index + 1);
    }
    a.appendStops(stops_[1], first.index + 1, a.last());
    second.slot = second.slot == none ? sketch_->openRoute(b.type()) : second.slot;
    sketch_->rewrite(first.slot, stops_[0]);
    sketch_->rewrite(second.slot, stops_[1]);
    return {first, second};
}

} // namespace routewright::search
