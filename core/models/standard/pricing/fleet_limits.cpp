#include "models/standard/pricing/fleet_limits.h"

#include "models/standard/pricing/fleet_times.h"

#include <algorithm>
#include <utility>

namespace routewright::standard {
namespace {

std::vector<int> allowedVertices(const search::Instance& instance, const proving::Part& part, int type) {
    std::vector<int> vertices;
    for (int vertex = 0; vertex < std::ssize(part.stops); ++vertex) {
        if (instance.allows(type, instance.stops[part.stops[vertex]].task)) {
            vertices.push_back(vertex);
        }
    }
    return vertices;
}

void setPairs(FleetLimits& limits, const search::Instance& instance, const proving::Part& part,
              std::span<const int> allowed) {
    limits.pairAt.assign(limits.depot + 1, search::none);
    limits.pairChangeAt.assign(limits.depot + 1, 0);
    for (const int vertex : allowed) {
        const search::Stop& stop = instance.stops[part.stops[vertex]];
        limits.pairChangeAt[vertex] = stop.usage.openPairs;
        // A pickup comes just before its delivery.
        if (stop.usage.openPairs > 0) {
            limits.pairAt[vertex] = limits.pairAt[vertex + 1] = static_cast<int>(limits.pairs.size());
            limits.pairs.emplace_back();
        }
    }
}

void setLoads(FleetLimits& limits, const Formulation& formulation, const proving::Part& part, int type,
              std::span<const int> allowed) {
    for (const Measure measure : {Measure::Weight, Measure::Volume}) {
        std::vector<LoadProfile>& profiles = limits.loads[std::to_underlying(measure)];
        profiles.resize(limits.depot + 1);
        Load total;
        for (const int vertex : allowed) {
            profiles[vertex] = loadProfileAt(formulation, part.stops[vertex], measure);
            total += profiles[vertex].peak;
        }
        if (const Load capacity = capacityOf(formulation.driverOf(type), measure); total > capacity) {
            limits.capacities[std::to_underlying(measure)] = capacity;
        } else {
            std::ranges::fill(profiles, LoadProfile{});
        }
    }
}

bool mayFollow(const FleetLimits& limits, int from, int to) {
    const bool breaksPair = (from == limits.depot && limits.pairChangeAt[to] < 0) ||
                            (to == limits.depot && limits.pairChangeAt[from] > 0) ||
                            (limits.pairChangeAt[from] < 0 && limits.pairAt[from] == limits.pairAt[to]);
    const auto fits = [&](size_t measure) {
        return PeakLoadRule::join(limits.loads[measure][from], {}, limits.loads[measure][to]).peak <=
               limits.capacities[measure] + loadRounding;
    };
    return from != to && !breaksPair && fits(0) && fits(1);
}

std::optional<Duration> directTime(const LegTable& legs, int from, int to) {
    return legs.isDrivable(from, to) ? std::optional(legs(from, to).duration) : std::nullopt;
}

/// Returns how many stops fill it, on average.
double setTally(FleetLimits& limits, std::array<Tally, 3> tallies, std::span<const int> allowed) {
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

} // namespace

FleetLimits::FleetLimits(const Formulation& formulation, const proving::Part& part, int type, proving::Goal goal,
                         const std::function<void()>& poll, const Driving& driving)
    : depot(static_cast<int>(part.stops.size())), hasArc(depot + 1), transit(depot + 1) {
    const search::Instance& instance = formulation.instance();
    std::vector<int> allowed = allowedVertices(instance, part, type);
    setPairs(*this, instance, part, allowed);
    setLoads(*this, formulation, part, type, allowed);
    const double stopsByTally = setTally(*this, talliesOf(formulation, part, type), allowed);
    const bool talliesStops = stopsByTally == static_cast<double>(allowed.size());

    allowed.push_back(depot);
    for (const int from : allowed) {
        const int origin = from == depot ? instance.types[type].startPlace : instance.stops[part.stops[from]].place;
        const Duration service = from == depot ? Duration() : formulation.visitAt(part.stops[from]).service;
        for (const int to : allowed) {
            const int target = to == depot ? instance.types[type].endPlace : instance.stops[part.stops[to]].place;
            const std::optional<Duration> time =
                driving.leastTime ? driving.leastTime(origin, target) : directTime(formulation.legs(), origin, target);
            hasArc(from, to) = time && mayFollow(*this, from, to) ? 1 : 0;
            transit(from, to) = service + time.value_or(Duration());
        }
        poll();
    }
    mayWait = formulation.scenario().settings.waiting == Waiting::Allowed && !driving.mindsWaiting;
    setTimes(*this, formulation, part, type, goal);
    for (int vertex = 0; vertex < depot; ++vertex) {
        poll();
        setPairReach(*this, vertex);
    }

    // Windows make time the better guide even where it ends routes a little later.
    advancesByTime = stopsByTime(*this) < (lastOpening > departure.earliest ? 2 : 1) * stopsByTally;
    if (advancesByTime && talliesStops) {
        tally = {std::vector<Load>(depot + 1)};
    }
}

bool FleetLimits::isPlain() const {
    const auto onlyFalls = [](const std::vector<LoadProfile>& profiles) {
        return std::ranges::all_of(profiles, [](const LoadProfile& profile) { return profile.change == Load(); });
    };
    return mayWait && !maxDuration.isLimited() && lateCost.value == 0 && pairs.empty() &&
           std::ranges::count_if(capacities, &Load::isLimited) <= 1 && std::ranges::all_of(loads, onlyFalls);
}

std::optional<FleetLimits> FleetLimits::relaxed() const {
    const Duration horizon = windows[depot].latest - departure.earliest;
    // Without a duration that is short for the day, routes would grow so long that nothing is gained.
    const bool freesTimes = maxDuration.isLimited() ? maxDuration > horizon * 0.6 : !mayWait;
    if (isPlain() || (!freesTimes && std::ranges::none_of(capacities, &Load::isLimited))) {
        return std::nullopt;
    }
    FleetLimits copy = *this;
    if (freesTimes) {
        copy.mayWait = true;
        copy.maxDuration = Duration::unlimited();
        copy.departure.latest = departure.earliest;
    }
    // The tally stays, and with it the tightest capacity.
    copy.loads.fill(std::vector<LoadProfile>(depot + 1));
    copy.capacities.fill(Load::unlimited());
    return copy;
}

std::array<Tally, 3> talliesOf(const Formulation& formulation, const proving::Part& part, int type) {
    const Driver& driver = formulation.driverOf(type);
    std::array<Tally, 3> tallies{
        Tally{.limit = driver.capacity}, {.limit = driver.capacity}, {.limit = driver.volumeCapacity}};
    for (const int stop : part.stops) {
        tallies[0].amounts.push_back(loadProfileAt(formulation, stop, Measure::Weight).fromDepot);
        const bool staysOnBoard =
            !formulation.isPickup(stop) && formulation.scenario().settings.loadRule == LoadRule::OnBoard;
        tallies[1].amounts.push_back(staysOnBoard ? formulation.jobAt(stop).collect : Load());
        tallies[2].amounts.push_back(loadProfileAt(formulation, stop, Measure::Volume).fromDepot);
    }
    for (Tally& tally : tallies) {
        tally.amounts.emplace_back();
    }
    return tallies;
}

} // namespace routewright::standard
