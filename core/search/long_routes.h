#pragma once

#include "search/detours.h"
#include "search/workspace.h"

#include <algorithm>
#include <vector>

/// To compare all positions in a route takes the square of its length for a pair, and its length times more where each
/// has its own extra cost. In a long route, only the most promising are compared.
namespace routewright::search {

/// A position for one stop.
struct Gap {
    int after = 0; ///< An index of the route.
    Link in;
    Link out;
    Cost detour;
    Cost least; ///< The detour and the penalty to expect.
};

template <class R>
bool isTooLongToScan(const Route<R>& route, const Task& task) {
    if (R::mayEvaluate && route.extraCost() > Cost()) {
        return route.stopCount() > (task.isPair() ? 40 : 200);
    }
    return task.isPair() && route.stopCount() > 150;
}

/// In the route's order. The last is always among them: it delays no other stop, and there a pair finds room.
template <class R>
std::vector<Gap> promisingGaps(const Workspace<R>& space, const Route<R>& route, int stop) {
    constexpr size_t count = 10;
    const R& rules = space.rules();
    const typename R::Summary visit = rules.visit(stop);
    const Stop& details = space.instance().stops[stop];
    std::vector<Gap> gaps;
    Gap last;
    forEachDetour(route, details.place, [&](int index, const Link& in, const Link& out, Cost detour) {
        last = {index, in, out, detour, detour};
        if (index + 1 == route.last() || (gaps.size() == count && detour >= gaps.back().least)) {
            return;
        }
        const typename R::Summary head = rules.join(route.type(), route[index].before, in, visit);
        // One end of a pair would leave the rest of the route with a load that it never has.
        last.least += details.usage.openPairs == 0
                          ? space.penalties(
                                rules.excess(route.type(), rules.join(route.type(), head, out, route[index + 1].after)))
                          : space.penalties(rules.excess(route.type(), head)) +
                                space.penalties(rules.clash(route[index].before, visit, route[index + 1].after));
        gaps.insert(std::ranges::upper_bound(gaps, last.least, {}, &Gap::least), last);
        gaps.resize(std::min(gaps.size(), count));
    });
    std::ranges::sort(gaps, {}, &Gap::after);
    gaps.push_back(last);
    return gaps;
}

} // namespace routewright::search
