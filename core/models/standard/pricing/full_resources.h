#pragma once

#include "models/standard/pricing/path_times.h"

#include <bit>
#include <memory>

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

/// Every limit of the model, and the cost of lateness.
///
/// Paths compare only if the same pairs are open. Having fewer open is no advantage that could be relied on: skipping a
/// delivery need not be cheaper where detours pay, or where cuts and branches price arcs.
class FullResources {
public:
    template <class Times>
    struct Path {
        OpenPairs open;
        Load tally;
        std::array<LoadProfile, 2> loads{};
        Times times;
    };

    using Forward = Path<HeadTimes>;
    using Backward = Path<TailTimes>;

    explicit FullResources(std::shared_ptr<const FleetLimits> limits) : limits_(std::move(limits)) {}

    [[nodiscard]] Forward start() const {
        return {.times = {.departure = limits_->departure, .earliest = limits_->departure.earliest}};
    }
    [[nodiscard]] Backward end() const { return {.times = {.start = limits_->windows[limits_->depot]}}; }

    double extend(Forward& path, int from, int to) const {
        path.tally += limits_->tally.amounts[to];
        path.loads = joined(path.loads, loadsAt(to));
        if (!fits(path.tally, path.loads) || !passes(path.open, to, +1)) {
            return exact::infinity;
        }
        const double cost = path.times.extend(*limits_, from, to);
        const auto isInReach = [&](int pair) {
            return path.times.earliest <= limits_->pairs[pair].deliverBy[to] + timeRounding;
        };
        return path.open.all(isInReach) ? cost : exact::infinity;
    }

    double extend(Backward& path, int to, int from) const {
        path.tally += limits_->tally.amounts[to];
        path.loads = joined(loadsAt(from), path.loads);
        const auto isInReach = [&](int pair) {
            const Duration first = limits_->pairs[pair].pickedUpFrom[from];
            return first.isLimited() && first <= path.times.start.latest + timeRounding;
        };
        const bool holds = fits(path.tally + limits_->tally.amounts[from], path.loads) && passes(path.open, from, -1) &&
                           path.times.extend(*limits_, to, from) && path.open.all(isInReach);
        return holds ? 0 : exact::infinity;
    }

    [[nodiscard]] double join(const Forward& head, int from, int to, const Backward& tail) const {
        const bool holds = head.open == tail.open &&
                           fits(head.tally + limits_->tally.amounts[to] + tail.tally, joined(head.loads, tail.loads));
        return holds ? joinTimes(*limits_, head.times, limits_->transit(from, to), tail.times) : exact::infinity;
    }

    [[nodiscard]] double handicap(const Forward& a, const Forward& b) const {
        return isAsLight(a, b, &LoadProfile::change) ? timeHandicap(*limits_, a.times, b.times) : exact::infinity;
    }

    [[nodiscard]] double handicap(const Backward& a, const Backward& b) const {
        return isAsLight(a, b, &LoadProfile::fromDepot) && isAsFree(*limits_, a.times, b.times) ? 0 : exact::infinity;
    }

    [[nodiscard]] double progress(const Forward& path) const {
        return limits_->forwardProgress(path.times.earliest, path.tally);
    }
    [[nodiscard]] double progress(const Backward& path) const {
        return limits_->backwardProgress(path.times.start.latest, path.tally);
    }
    [[nodiscard]] double span(int from, int to) const { return limits_->span(from, to); }
    [[nodiscard]] double limit() const { return limits_->limit(); }
    [[nodiscard]] bool hasSurcharge() const { return limits_->lateCost.value > 0; }
    [[nodiscard]] bool isTwoWay() const { return !hasSurcharge(); }

private:
    using Loads = std::array<LoadProfile, 2>;

    [[nodiscard]] Loads loadsAt(int vertex) const { return {limits_->loads[0][vertex], limits_->loads[1][vertex]}; }

    [[nodiscard]] static Loads joined(const Loads& a, const Loads& b) {
        return {PeakLoadRule::join(a[0], {}, b[0]), PeakLoadRule::join(a[1], {}, b[1])};
    }

    [[nodiscard]] bool fits(Load tally, const Loads& loads) const {
        return tally <= limits_->tally.limit + loadRounding && loads[0].peak <= limits_->capacities[0] + loadRounding &&
               loads[1].peak <= limits_->capacities[1] + loadRounding;
    }

    /// Opens or closes the vertex's pair; going backward, a delivery opens it. False if it is the wrong way round.
    [[nodiscard]] bool passes(OpenPairs& open, int vertex, int direction) const {
        const int pair = limits_->pairAt[vertex];
        if (pair == search::none) {
            return true;
        }
        open.flip(pair);
        return open.has(pair) == (limits_->pairChangeAt[vertex] == direction);
    }

    /// `passedOn` is the load that weighs on the rest of the route.
    template <class Times>
    [[nodiscard]] static bool isAsLight(const Path<Times>& a, const Path<Times>& b, Load LoadProfile::* passedOn) {
        const auto holdsFor = [&](size_t measure) {
            return a.loads[measure].peak <= b.loads[measure].peak &&
                   a.loads[measure].*passedOn <= b.loads[measure].*passedOn;
        };
        return a.open == b.open && a.tally <= b.tally && holdsFor(0) && holdsFor(1);
    }

    std::shared_ptr<const FleetLimits> limits_;
};

} // namespace routewright::standard
