#pragma once

#include "search/route.h"

#include <span>

namespace routewright::search {

/// Calls `consider` with each index of the route, the links to and from `place` after it, and what that detour costs.
template <class R, class Consider>
[[gnu::always_inline]] inline void forEachDetour(const Route<R>& route, int place, Consider consider) {
    const LegTable& legs = route.legs();
    const Tariff& tariff = route.tariff();
    const auto nodes = route.nodes();
    const std::span<const Distance> row = legs.plainRow(place);
    if (row.empty()) {
        for (int index = 0; index + 1 < std::ssize(nodes); ++index) {
            const Link in{nodes[index].place, place, legs(nodes[index].place, place)};
            const Link out{place, nodes[index + 1].place, legs(place, nodes[index + 1].place)};
            consider(index, in, out,
                     travelCost(tariff, in.leg) + travelCost(tariff, out.leg) -
                         travelCost(tariff, nodes[index].onward));
        }
        return;
    }
    // One look-up and one product for each position.
    const auto pace = legs.pace();
    const Rate<Cost, Distance> rate{tariff.perDistance.value + (tariff.perMinute.value * pace.value)};
    Distance in = row[nodes[0].place];
    for (int index = 0; index + 1 < std::ssize(nodes); ++index) {
        const int next = nodes[index + 1].place;
        const Distance out = row[next];
        consider(index, Link{nodes[index].place, place, {in, pace * in}}, Link{place, next, {out, pace * out}},
                 rate * (in + out - nodes[index].onward.distance));
        in = out;
    }
}

} // namespace routewright::search
