#pragma once

#include "models/standard/pricing/fleet_limits.h"

#include <bit>

namespace routewright::standard {

/// The shop-to-door jobs of which a path has one stop.
class OpenPairs {
public:
    static constexpr int capacity = 128;

    [[nodiscard]] bool has(int pair) const { return ((words_[pair / 64] >> (pair % 64)) & 1U) != 0; }
    void flip(int pair) { words_[pair / 64] ^= std::uint64_t{1} << (pair % 64); }

    template <class Test>
    [[nodiscard]] bool all(Test test) const {
        for (int word = 0; word < std::ssize(words_); ++word) {
            for (std::uint64_t bits = words_[word]; bits != 0; bits &= bits - 1) {
                if (!test((word * 64) + std::countr_zero(bits))) {
                    return false;
                }
            }
        }
        return true;
    }

    friend bool operator==(const OpenPairs& a, const OpenPairs& b) {
        return a.words_[0] == b.words_[0] && a.words_[1] == b.words_[1];
    }

private:
    std::array<std::uint64_t, 2> words_{};
};

/// What a path carries. The functions that change it return false if that breaks a limit.
///
/// Paths compare only if the same pairs are open. Having fewer open is no advantage that could be relied on: skipping a
/// delivery need not be cheaper where detours pay, or where cuts and branches price arcs.
struct Cargo {
    using Loads = std::array<LoadProfile, 2>;

    OpenPairs open;
    Load tally;
    Loads loads{};

    bool append(const FleetLimits& limits, int to) {
        tally += limits.tally.amounts[to];
        loads = joined(loads, loadsAt(limits, to));
        return fits(limits, tally, loads) && passes(limits, to, +1);
    }

    bool prepend(const FleetLimits& limits, int to, int from) {
        tally += limits.tally.amounts[to];
        loads = joined(loadsAt(limits, from), loads);
        return fits(limits, tally + limits.tally.amounts[from], loads) && passes(limits, from, -1);
    }

    /// `tail` begins at `to`.
    [[nodiscard]] bool joins(const FleetLimits& limits, int to, const Cargo& tail) const {
        return open == tail.open &&
               fits(limits, tally + limits.tally.amounts[to] + tail.tally, joined(loads, tail.loads));
    }

    /// For a forward path that starts its service at the vertex no sooner than that.
    [[nodiscard]] bool canBeDelivered(const FleetLimits& limits, int vertex, Duration earliest) const {
        return open.all([&](int pair) { return earliest <= limits.pairs[pair].deliverBy[vertex] + timeRounding; });
    }

    /// For a backward path that starts its service at the vertex no later than that.
    [[nodiscard]] bool canBePickedUp(const FleetLimits& limits, int vertex, Duration latest) const {
        return open.all([&](int pair) {
            const Duration first = limits.pairs[pair].pickedUpFrom[vertex];
            return first.isLimited() && first <= latest + timeRounding;
        });
    }

    [[nodiscard]] bool isAsLightAsHead(const Cargo& other) const { return isAsLight(other, &LoadProfile::change); }
    [[nodiscard]] bool isAsLightAsTail(const Cargo& other) const { return isAsLight(other, &LoadProfile::fromDepot); }

private:
    [[nodiscard]] static Loads loadsAt(const FleetLimits& limits, int vertex) {
        return {limits.loads[0][vertex], limits.loads[1][vertex]};
    }

    [[nodiscard]] static Loads joined(const Loads& a, const Loads& b) {
        return {PeakLoadRule::join(a[0], {}, b[0]), PeakLoadRule::join(a[1], {}, b[1])};
    }

    [[nodiscard]] static bool fits(const FleetLimits& limits, Load sum, const Loads& peaks) {
        return sum <= limits.tally.limit + loadRounding && peaks[0].peak <= limits.capacities[0] + loadRounding &&
               peaks[1].peak <= limits.capacities[1] + loadRounding;
    }

    /// Opens or closes the vertex's pair; going backward, a delivery opens it. False if it is the wrong way round.
    [[nodiscard]] bool passes(const FleetLimits& limits, int vertex, int direction) {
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
        return open == other.open && tally <= other.tally && holdsFor(0) && holdsFor(1);
    }
};

} // namespace routewright::standard
