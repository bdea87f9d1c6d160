#pragma once

#include "solver/pricing/vehicle_limits.h"

namespace routewright::solver {

/// What a path carries. The functions that change it return false if that breaks a limit.
///
/// Paths compare only if the same pairs are open. Having fewer open is no advantage that could be relied on: skipping a
/// delivery need not be cheaper where detours pay, or where cuts and branches price arcs.
struct Cargo {
    using Loads = std::array<LoadProfile, 2>;

    exact::OpenPairs open;
    Load tally;
    Loads loads{};
    FurtherLabels::State further{};

    bool append(const VehicleLimits& limits, int from, int to) {
        tally += limits.tally.amounts[to];
        loads = joined(loads, loadsAt(limits, to));
        return passes(limits, to, +1) && fits(limits, pledgedAhead(limits), loads) &&
               limits.further.append(further, from, to);
    }

    bool prepend(const VehicleLimits& limits, int to, int from) {
        tally += limits.tally.amounts[to];
        loads = joined(loadsAt(limits, from), loads);
        return passes(limits, from, -1) && fits(limits, pledgedBehind(limits, from), loads) &&
               limits.further.prepend(further, from, to);
    }

    /// A forward path's tally, with the deliveries that it owes.
    [[nodiscard]] Load pledgedAhead(const VehicleLimits& limits) const {
        Load sum = tally;
        open.forEach([&](int pair) { sum += limits.tally.amounts[limits.pairs[pair].pickup + 1]; });
        return sum;
    }

    /// The tally of a backward path that begins at the vertex, with the pickups that it needs.
    [[nodiscard]] Load pledgedBehind(const VehicleLimits& limits, int vertex) const {
        Load sum = tally + limits.tally.amounts[vertex];
        open.forEach([&](int pair) { sum += limits.tally.amounts[limits.pairs[pair].pickup]; });
        return sum;
    }

    [[nodiscard]] exact::Burden burden(const VehicleLimits& limits, Load pledged) const {
        return {limits.unitsIn(limits.tally.limit - pledged), open};
    }

    /// Whether this forward path, the head, joins a backward one, the tail, which begins at `to`.
    [[nodiscard]] bool joins(const VehicleLimits& limits, int from, int to, const Cargo& tail) const {
        return open == tail.open &&
               fits(limits, tally + limits.tally.amounts[to] + tail.tally, joined(loads, tail.loads)) &&
               limits.further.joins(further, from, to, tail.further);
    }

    /// For a forward path that starts its service at the vertex no sooner than that.
    [[nodiscard]] bool canBeDelivered(const VehicleLimits& limits, int vertex, Duration earliest) const {
        return open.all([&](int pair) { return earliest <= limits.pairs[pair].deliverBy[vertex] + timeRounding; });
    }

    /// For a backward path that starts its service at the vertex no later than that.
    [[nodiscard]] bool canBePickedUp(const VehicleLimits& limits, int vertex, Duration latest) const {
        return open.all([&](int pair) {
            const Duration first = limits.pairs[pair].pickedUpFrom[vertex];
            return first.isLimited() && first <= latest + timeRounding;
        });
    }

    [[nodiscard]] bool isAsLightAsHead(const Cargo& other) const { return isAsLight(other, &LoadProfile::change); }
    [[nodiscard]] bool isAsLightAsTail(const Cargo& other) const { return isAsLight(other, &LoadProfile::fromDepot); }

private:
    [[nodiscard]] static Loads loadsAt(const VehicleLimits& limits, int vertex) {
        return {limits.loads[0][vertex], limits.loads[1][vertex]};
    }

    [[nodiscard]] static Loads joined(const Loads& a, const Loads& b) { return {a[0].then(b[0]), a[1].then(b[1])}; }

    [[nodiscard]] static bool fits(const VehicleLimits& limits, Load sum, const Loads& peaks) {
        return sum <= limits.tally.limit + loadRounding && peaks[0].peak <= limits.capacities[0] + loadRounding &&
               peaks[1].peak <= limits.capacities[1] + loadRounding;
    }

    /// Opens or closes the vertex's pair; going backward, a delivery opens it. False if it is the wrong way round.
    [[nodiscard]] bool passes(const VehicleLimits& limits, int vertex, int direction) {
        const int pair = limits.pairAt[vertex];
        if (pair == search::none) {
            return true;
        }
        open.flip(pair);
        return open.has(pair) == (limits.pairChangeAt[vertex] == direction);
    }

    /// `passedOn` is the load that weighs on the rest of the route.
    [[nodiscard]] bool isAsLight(const Cargo& other, Load LoadProfile::* passedOn) const {
        const auto holdsFor = [&](size_t measure) {
            return loads[measure].peak <= other.loads[measure].peak &&
                   loads[measure].*passedOn <= other.loads[measure].*passedOn;
        };
        return open == other.open && tally <= other.tally && holdsFor(0) && holdsFor(1) &&
               FurtherLabels::dominates(further, other.further);
    }
};

} // namespace routewright::solver
