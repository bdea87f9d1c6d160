#include "search/sketch/scan.h"

#include <cstring>

namespace routewright::search {
namespace {

using Metric = RoughLegs::Metric;

struct FourLanes {
    static constexpr int width = 4;
    using Floats [[gnu::vector_size(16)]] = float;
    using Ints [[gnu::vector_size(16)]] = int;
};

struct EightLanes {
    static constexpr int width = 8;
    using Floats [[gnu::vector_size(32)]] = float;
    using Ints [[gnu::vector_size(32)]] = int;
};

/// Prices one position in each lane. It has no branch that depends on a position.
template <class Lanes, Metric Kind, bool HasTimes>
class Scanner {
public:
    explicit Scanner(const ScanQuery& query) : query_(query), site_(*query.site), ruler_(query.legs->ruler()) {}

    ScanResult run(std::span<const ScanBlock> blocks) const {
        Ints lanes{};
        for (int lane = 0; lane < Lanes::width; ++lane) {
            lanes[lane] = lane;
        }
        const Floats never = Floats{} + Outline::never;
        Floats least = never;
        Ints numbers = lanes;
        const float* noise = query_.noise;
        for (const ScanBlock& block : blocks) {
            for (int part = 0; part < SketchRoute::block; part += Lanes::width) {
                const int first = block.first + part;
                const Ints left = (block.route->last() - first) - lanes;
                const Floats delta =
                    addedCost(*block.route, first, left, (left > 0 ? load(noise) : never) + block.base);
                // A position's number rides in the last bits of its cost, so that one minimum finds both.
                least = lesser(std::bit_cast<Floats>((std::bit_cast<Ints>(delta) & ~numberBits) | numbers), least);
                numbers += Lanes::width;
                noise += Lanes::width;
            }
        }
        const float delta = leastLane(least);
        const int number = std::bit_cast<int>(delta) & numberBits;
        return {delta, number / SketchRoute::block, number % SketchRoute::block};
    }

private:
    using Floats = Lanes::Floats;
    using Ints = Lanes::Ints;

    static constexpr int numberBits = (mostScanBlocks * SketchRoute::block) - 1;

    struct Legs {
        Floats distance;
        Floats duration;
    };

    static Floats load(const float* from) {
        Floats values{};
        std::memcpy(&values, from, sizeof(values));
        return values;
    }

    static Floats lesser(Floats a, Floats b) { return a < b ? a : b; }
    static Floats greater(Floats a, Floats b) { return a > b ? a : b; }
    static Floats positivePart(Floats values) { return greater(values, Floats{}); }

    static float leastLane(Floats values) {
        if constexpr (Lanes::width == 8) {
            values = lesser(values, __builtin_shufflevector(values, values, 4, 5, 6, 7, 0, 1, 2, 3));
            values = lesser(values, __builtin_shufflevector(values, values, 2, 3, 0, 1, 6, 7, 4, 5));
        } else {
            values = lesser(values, __builtin_shufflevector(values, values, 2, 3, 0, 1));
        }
        return std::min(values[0], values[1]);
    }

    /// Between the site and the nodes from an index on.
    [[nodiscard]] Legs straightLegs(const SketchRoute& route, int first) const {
        const Floats east = load(route.field(SketchRoute::X) + first) - site_.point.x;
        const Floats north = load(route.field(SketchRoute::Y) + first) - site_.point.y;
        Floats square = (east * east) + (north * north);
        if constexpr (Kind == Metric::Globe) {
            const Floats up = load(route.field(SketchRoute::Z) + first) - site_.point.z;
            square += up * up;
        }
        Floats length{};
        for (int lane = 0; lane < Lanes::width; ++lane) {
            length[lane] = std::sqrt(square[lane]);
        }
        if constexpr (Kind == Metric::Globe) {
            length *= 1 + (ruler_.bulge * square);
        }
        if (ruler_.step > 0) {
            const Ints steps = __builtin_convertvector(length + ruler_.rounder, Ints);
            length = __builtin_convertvector(steps, Floats) * ruler_.step;
        }
        return {length, length * ruler_.pace};
    }

    [[nodiscard]] Legs legs(const SketchRoute& route, int first, RoughLegs::Leg RoughLegs::Cell::* way) const {
        if constexpr (Kind == Metric::Matrix) {
            const RoughLegs::Cell* row = query_.legs->rowOf(site_.point);
            const Ints places = __builtin_convertvector(load(route.field(SketchRoute::X) + first), Ints);
            Legs found{};
            for (int lane = 0; lane < Lanes::width; ++lane) {
                found.distance[lane] = (row[places[lane]].*way).distance;
                found.duration[lane] = (row[places[lane]].*way).duration;
            }
            return found;
        }
        return straightLegs(route, first);
    }

    /// `left` counts the legs from each position to the end. The sums are ordered so that little waits for the roots.
    [[nodiscard]] Floats addedCost(const SketchRoute& route, int first, Ints left, Floats base) const {
        const Outline::Vehicle& vehicle = route.vehicle();
        const Legs in = legs(route, first, &RoughLegs::Cell::back);
        Legs out = legs(route, first + 1, &RoughLegs::Cell::there);
        if (vehicle.isOpen) [[unlikely]] {
            out = {left > 1 ? out.distance : Floats{}, left > 1 ? out.duration : Floats{}};
        }
        const Floats detour = in.distance - load(route.field(SketchRoute::Onward) + first) + out.distance;
        Floats cost = base + (detour * (vehicle.perDistance + (vehicle.perMinute * ruler_.pace)));
        Floats delay = detour * ruler_.pace;
        if constexpr (Kind == Metric::Matrix) {
            delay = in.duration - load(route.field(SketchRoute::Drive) + first) + out.duration;
            cost = base + (detour * vehicle.perDistance) + (delay * vehicle.perMinute);
        }
        if constexpr (HasTimes) {
            const Floats ready = load(route.field(SketchRoute::Ready) + first);
            const Floats due = load(route.field(SketchRoute::Due) + first + 1);
            const Floats lateBefore = positivePart(ready + load(route.field(SketchRoute::Drive) + first) - due);
            const Floats arrival = ready + in.duration;
            const Floats start = lesser(greater(arrival, Floats{} + site_.earliest), Floats{} + site_.latest);
            Floats late = positivePart(arrival - site_.latest) - lateBefore;
            if (vehicle.maxDuration < Outline::never) {
                late += positivePart(delay + (site_.service - std::max(route.spareWork(), 0.0F)));
            }
            cost += (late + positivePart(start + (site_.service - due + out.duration))) * query_.timePrice;
        }
        return cost;
    }

    ScanQuery query_;
    Outline::Site site_;
    RoughLegs::Ruler ruler_;
};

template <Metric Kind, bool HasTimes>
[[gnu::flatten]] ScanResult scanBaseline(const ScanQuery& query, std::span<const ScanBlock> blocks) {
    return Scanner<FourLanes, Kind, HasTimes>(query).run(blocks);
}

#ifdef __x86_64__
// Without fused multiply-add, which would round differently.
template <Metric Kind, bool HasTimes>
[[gnu::flatten, gnu::target("avx2")]] ScanResult scanAvx2(const ScanQuery& query, std::span<const ScanBlock> blocks) {
    return Scanner<EightLanes, Kind, HasTimes>(query).run(blocks);
}
#endif

template <Metric Kind>
Scan scanOfKind(bool hasTimes, [[maybe_unused]] VectorWidth width) {
#ifdef __x86_64__
    if (width == VectorWidth::Widest && __builtin_cpu_supports("avx2")) {
        return hasTimes ? scanAvx2<Kind, true> : scanAvx2<Kind, false>;
    }
#endif
    return hasTimes ? scanBaseline<Kind, true> : scanBaseline<Kind, false>;
}

} // namespace

Scan scanFor(const Outline& outline, VectorWidth width) {
    switch (outline.legs().metric()) {
    case Metric::Plane:
        return scanOfKind<Metric::Plane>(outline.hasTimes(), width);
    case Metric::Globe:
        return scanOfKind<Metric::Globe>(outline.hasTimes(), width);
    case Metric::Matrix:
        break;
    }
    return scanOfKind<Metric::Matrix>(outline.hasTimes(), width);
}

} // namespace routewright::search
