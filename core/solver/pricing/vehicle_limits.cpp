#include "solver/pricing/vehicle_limits.h"

#include "solver/pricing/vehicle_times.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace routewright::solver {
namespace {

std::vector<int> allowedVertices(const VehicleLayout& layout) {
    std::vector<int> vertices;
    for (int vertex = 0; vertex < layout.depot(); ++vertex) {
        if (layout.vertices[vertex].isAllowed) {
            vertices.push_back(vertex);
        }
    }
    return vertices;
}

void setPairs(VehicleLimits& limits, const VehicleLayout& layout, std::span<const int> allowed) {
    limits.pairAt.assign(limits.depot + 1, search::none);
    limits.pairChangeAt.assign(limits.depot + 1, 0);
    for (const int vertex : allowed) {
        limits.pairChangeAt[vertex] = layout.vertices[vertex].usage.openPairs;
        if (limits.pairChangeAt[vertex] > 0) {
            limits.pairAt[vertex] = limits.pairAt[vertex + 1] = static_cast<int>(limits.pairs.size());
            limits.pairs.push_back({.pickup = vertex});
        }
    }
}

void setLoads(VehicleLimits& limits, const VehicleLayout& layout, std::span<const int> allowed) {
    for (size_t measure = 0; measure < limits.loads.size(); ++measure) {
        std::vector<LoadProfile>& profiles = limits.loads[measure];
        profiles.resize(limits.depot + 1);
        Load total;
        for (const int vertex : allowed) {
            profiles[vertex] = layout.vertices[vertex].loads[measure];
            total += profiles[vertex].peak;
        }
        if (total > layout.capacities[measure]) {
            limits.capacities[measure] = layout.capacities[measure];
        } else {
            std::ranges::fill(profiles, LoadProfile{});
        }
    }
}

bool mayFollow(const VehicleLimits& limits, int from, int to) {
    const bool breaksPair = (from == limits.depot && limits.pairChangeAt[to] < 0) ||
                            (to == limits.depot && limits.pairChangeAt[from] > 0) ||
                            (limits.pairChangeAt[from] < 0 && limits.pairAt[from] == limits.pairAt[to]);
    const auto fits = [&](size_t measure) {
        return limits.loads[measure][from].then(limits.loads[measure][to]).peak <=
               limits.capacities[measure] + loadRounding;
    };
    return from != to && !breaksPair && fits(0) && fits(1);
}

std::optional<Duration> directTime(const LegTable& legs, int from, int to) {
    return legs.isDrivable(from, to) ? std::optional(legs(from, to).duration) : std::nullopt;
}

/// Returns how many stops fill it, on average.
double setTally(VehicleLimits& limits, std::vector<Tally> tallies, std::span<const int> allowed) {
    auto fewestStops = static_cast<double>(allowed.size());
    limits.tally = {std::vector(limits.depot + 1, Load(1)), Load(fewestStops)};
    limits.tally.amounts.back() = {};
    for (Tally& tally : tallies) {
        Load total;
        for (const int vertex : allowed) {
            total += tally.amounts[vertex];
        }
        if (const double stops = static_cast<double>(allowed.size()) * (tally.limit / total);
            total > tally.limit && stops <= fewestStops) {
            fewestStops = stops;
            limits.tally = std::move(tally);
        }
    }
    return fewestStops;
}

void setKnapsack(VehicleLimits& limits, const VehicleLayout& layout) {
    constexpr double mostUnits = 24;
    std::vector<Load> weights = limits.tally.amounts;
    for (const VehicleLimits::Pair& pair : limits.pairs) {
        weights[pair.pickup] = weights[pair.pickup + 1] = weights[pair.pickup] + weights[pair.pickup + 1];
    }
    std::vector<Load> ofJobs;
    for (const int vertex : allowedVertices(layout)) {
        ofJobs.insert(ofJobs.end(), layout.vertices[vertex].isJob ? 1 : 0, weights[vertex]);
    }
    const Load finest = limits.tally.limit / mostUnits;
    if (limits.pairs.empty() || std::ranges::min(ofJobs) <= finest) {
        return;
    }
    // The coarsest unit that measures every job exactly, if one does.
    Load unit = std::ranges::min(ofJobs);
    const auto isMeasured = [&](Load weight) { return std::abs(std::remainder(weight / unit, 1)) < 1e-9; };
    for (double parts = 1; !std::ranges::all_of(ofJobs, isMeasured) && unit * parts / (parts + 1) >= finest; ++parts) {
        unit = unit * parts / (parts + 1);
    }
    limits.knapsackUnit = unit;
    exact::Knapsack knapsack{.capacity = limits.unitsIn(limits.tally.limit),
                             .pairCount = static_cast<int>(limits.pairs.size())};
    for (int vertex = 0; vertex < limits.depot; ++vertex) {
        const double units = std::min((weights[vertex] / unit) + 1e-9, mostUnits + 1);
        knapsack.items.push_back({static_cast<int>(units), limits.pairAt[vertex], limits.pairChangeAt[vertex]});
    }
    limits.knapsack = std::move(knapsack);
}

} // namespace

VehicleLimits::VehicleLimits(const Formulation& formulation, const VehicleLayout& layout,
                             const std::function<void()>& poll, const Driving& driving)
    : depot(layout.depot()), further(formulation, layout), hasArc(depot + 1), transit(depot + 1) {
    std::vector<int> allowed = allowedVertices(layout);
    setPairs(*this, layout, allowed);
    setLoads(*this, layout, allowed);
    const double stopsByTally = setTally(*this, layout.tallies(), allowed);
    const bool talliesStops = stopsByTally == static_cast<double>(allowed.size());

    allowed.push_back(depot);
    for (const int from : allowed) {
        const int origin = layout.origin(from);
        const Duration service = from == depot ? Duration() : layout.vertices[from].usage.work;
        for (const int to : allowed) {
            const int target = layout.target(to);
            const std::optional<Duration> time =
                driving.leastTime ? driving.leastTime(origin, target) : directTime(*layout.legs, origin, target);
            const bool isAllowed = layout.keepsLocks(from, to) && (!layout.allowsArc || layout.allowsArc(from, to));
            hasArc(from, to) = time && isAllowed && mayFollow(*this, from, to) ? 1 : 0;
            transit(from, to) = service + time.value_or(Duration());
        }
        poll();
    }
    mayWait = (formulation.scenario().settings.waiting == Waiting::Allowed || driving.mayWait) && !driving.mindsWaiting;
    setTimes(*this, layout);
    for (int vertex = 0; vertex < depot; ++vertex) {
        poll();
        setPairReach(*this, vertex);
    }

    // Windows make time the better guide even where it ends routes a little later.
    advancesByTime = stopsByTime(*this) < (lastOpening > departure.earliest ? 2 : 1) * stopsByTally;
    if (advancesByTime && talliesStops) {
        tally = {std::vector<Load>(depot + 1)};
    }
    setKnapsack(*this, layout);
}

bool VehicleLimits::isPlain() const {
    const auto onlyFalls = [](const std::vector<LoadProfile>& profiles) {
        return std::ranges::all_of(profiles, [](const LoadProfile& profile) { return profile.change == Load(); });
    };
    return mayWait && !maxDuration.isLimited() && !further.isLimiting() && pairs.empty() &&
           std::ranges::count_if(capacities, &Load::isLimited) <= 1 && std::ranges::all_of(loads, onlyFalls);
}

std::optional<VehicleLimits> VehicleLimits::relaxed() const {
    const Duration horizon = windows[depot].latest - departure.earliest;
    // Without a duration that is short for the day, routes would grow so long that nothing is gained.
    const bool freesTimes = maxDuration.isLimited() ? maxDuration > horizon * 0.6 : !mayWait;
    if (isPlain() || (!freesTimes && std::ranges::none_of(capacities, &Load::isLimited))) {
        return std::nullopt;
    }
    VehicleLimits copy = *this;
    if (freesTimes) {
        copy.mayWait = true;
        copy.maxDuration = Duration::unlimited();
        copy.departure.latest = departure.earliest;
    }
    // The tally stays, and with it the tightest capacity.
    copy.loads.fill(std::vector<LoadProfile>(depot + 1));
    copy.capacities.fill(Load::unlimited());
    copy.further.relax();
    return copy;
}

} // namespace routewright::solver
