#include "solver/pricing/vehicle_times.h"

#include <algorithm>
#include <ranges>

namespace routewright::solver {
namespace {

constexpr Duration never = Duration::unlimited();

/// Dijkstra's algorithm for a dense graph and steps that never lower a value. No path leads through the depot.
template <class Step>
std::vector<Duration> leastFrom(int source, Duration first, int depot, Step step) {
    std::vector<Duration> least(depot + 1, never);
    std::vector<int> unsettled(depot);
    std::ranges::copy(std::views::iota(0, depot), unsettled.begin());
    least[source] = first;
    for (int vertex = source; least[vertex] < never;) {
        std::erase(unsettled, vertex);
        if (unsettled.empty()) {
            break;
        }
        for (const int next : unsettled) {
            least[next] = min(least[next], step(vertex, next, least[vertex]));
        }
        vertex = std::ranges::min(unsettled, {}, [&](int next) { return least[next]; });
    }
    return least;
}

std::vector<Duration> earliestStarts(const VehicleLimits& limits, int source, Duration first) {
    return leastFrom(source, first, limits.depot, [&](int from, int to, Duration time) {
        const Duration start = max(time + limits.transit(from, to), limits.windows[to].earliest);
        return limits.hasArc(from, to) != 0 && start <= limits.windows[to].latest + timeRounding ? start : never;
    });
}

std::vector<Duration> latestStarts(const VehicleLimits& limits, int target) {
    std::vector<Duration> negated =
        leastFrom(target, -limits.windows[target].latest, limits.depot, [&](int to, int from, Duration time) {
            const Duration start = min(-time - limits.transit(from, to), limits.windows[from].latest);
            return limits.hasArc(from, to) != 0 && start + timeRounding >= limits.windows[from].earliest ? -start
                                                                                                         : never;
        });
    std::ranges::transform(negated, negated.begin(), std::negate());
    return negated;
}

void readRules(VehicleLimits& limits, const VehicleLayout& layout) {
    limits.departure = layout.departure;
    limits.lastOpening = limits.departure.earliest;
    for (const VehicleLayout::Vertex& vertex : layout.vertices) {
        limits.windows.push_back(vertex.window);
        limits.lastOpening = max(limits.lastOpening, vertex.window.earliest);
        limits.delayCosts.push_back(vertex.delayCost);
        limits.pricesDelays = limits.pricesDelays || !vertex.delayCost.empty();
        limits.limitsDelays = limits.limitsDelays && (vertex.delayCost.empty() || vertex.window.latest.isLimited());
    }
    limits.delayCosts.emplace_back();
    limits.mayWait = limits.mayWait || limits.lastOpening == limits.departure.earliest;
    limits.maxDuration = layout.maxDuration;

    // Leaving later only serves to avoid waiting, and matters only where waiting is forbidden or counts against a
    // limit.
    const bool isWorthLeavingLater = !limits.mayWait || limits.maxDuration.isLimited();
    limits.departure.latest =
        isWorthLeavingLater ? min(limits.departure.latest, limits.lastOpening) : limits.departure.earliest;
    limits.windows.push_back({.latest = min(layout.latestEnd, limits.departure.latest + limits.maxDuration)});
    if (limits.departure.latest == limits.departure.earliest) {
        limits.maxDuration = never;
    }
}

void narrowWindows(VehicleLimits& limits) {
    const int depot = limits.depot;
    const std::vector<Duration> earliest = earliestStarts(limits, depot, limits.departure.earliest);
    const std::vector<Duration> latest = latestStarts(limits, depot);
    const auto isReached = [&](int vertex) {
        return vertex == depot || (earliest[vertex] < never && earliest[vertex] <= latest[vertex] + timeRounding);
    };
    Duration lastEnd = limits.departure.earliest;
    for (int from = 0; from <= depot; ++from) {
        for (int to = 0; to <= depot; ++to) {
            if (!isReached(from) || !isReached(to) ||
                earliest[from] + limits.transit(from, to) > latest[to] + timeRounding) {
                limits.hasArc(from, to) = 0;
            }
        }
        if (from != depot && isReached(from)) {
            limits.windows[from] = {earliest[from], latest[from]};
        }
        if (limits.hasArc(from, depot) != 0) {
            lastEnd = max(lastEnd, latest[from] + limits.transit(from, depot));
        }
    }
    limits.windows[depot].latest = min(limits.windows[depot].latest, lastEnd);
}

Duration firstMoveOf(const VehicleLimits& limits) {
    Duration first = never;
    for (int to = 0; to < limits.depot; ++to) {
        if (limits.hasArc(limits.depot, to) != 0) {
            first = min(first, limits.windows[to].earliest - limits.transit(limits.depot, to));
        }
    }
    return first < never ? max(first, limits.departure.earliest) : limits.departure.earliest;
}

void setLeastWork(VehicleLimits& limits) {
    const auto work = [&](int from, int to, Duration before) {
        return limits.hasArc(from, to) != 0 ? before + limits.transit(from, to) : never;
    };
    limits.fromStart = leastFrom(limits.depot, {}, limits.depot, work);
    limits.toEnd = leastFrom(limits.depot, {}, limits.depot,
                             [&](int to, int from, Duration after) { return work(from, to, after); });
}

} // namespace

void setTimes(VehicleLimits& limits, const VehicleLayout& layout) {
    readRules(limits, layout);
    if (limits.mayWait && !limits.pricesDelays &&
        std::ranges::none_of(limits.windows, &Duration::isLimited, &TimeWindow::latest)) {
        limits.transit = exact::Matrix<Duration>(limits.depot + 1);
        std::ranges::fill(limits.windows, TimeWindow{});
    }
    narrowWindows(limits);
    limits.firstMove = firstMoveOf(limits);
    setLeastWork(limits);
}

void setPairReach(VehicleLimits& limits, int vertex) {
    if (limits.pairChangeAt[vertex] > 0) {
        limits.pairs[limits.pairAt[vertex]].pickedUpFrom =
            earliestStarts(limits, vertex, limits.windows[vertex].earliest);
    } else if (limits.pairChangeAt[vertex] < 0) {
        limits.pairs[limits.pairAt[vertex]].deliverBy = latestStarts(limits, vertex);
    }
}

double stopsByTime(const VehicleLimits& limits) {
    Duration total;
    int reached = 0;
    for (int to = 0; to < limits.depot; ++to) {
        Duration least = never;
        for (int from = 0; from < limits.depot; ++from) {
            least = limits.hasArc(from, to) != 0 ? min(least, limits.transit(from, to)) : least;
        }
        total += least < never ? least : Duration();
        reached += least < never ? 1 : 0;
    }
    const Duration horizon = limits.windows[limits.depot].latest - limits.firstMove;
    return total > Duration() && horizon > Duration() ? reached * (horizon / total) : exact::infinity;
}

} // namespace routewright::solver
