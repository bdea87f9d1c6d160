#pragma once

#include "domain/scenario.h"
#include "roads/packing.h"
#include "roads/weight.h"

#include <span>

namespace routewright::roads {

/// A place as the roads see it.
struct Site {
    Position position;
    std::int64_t street = 0; ///< As a Place's.

    [[nodiscard]] auto key() const { return std::tuple(position.x, position.y, street); }
};

/// How a place lies to the road from which it is served.
struct Footing {
    enum class Flaw : std::uint8_t { None, OutsideTheMap, AcrossWater };
    /// In metres: from where a place is remarked on, and from where it is out of reach.
    static constexpr double remarkableGap = 250;
    static constexpr double widestGap = 1000;

    double metres = 0;
    int land = 0; ///< Equal for places between which no ferry is needed.
    Flaw flaw = Flaw::None;

    [[nodiscard]] bool isWithinReach() const { return flaw == Flaw::None && metres <= widestGap; }
};

/// The legs from some places to others, row by row.
struct LegBlock {
    std::vector<Weight> legs;
    std::vector<Footing> footings; ///< By row.

    static void pack(auto& own, auto& packer) { packEach(packer, own.legs, own.footings); }
};

class LegSource {
public:
    LegSource() = default;
    LegSource(const LegSource&) = delete;
    LegSource& operator=(const LegSource&) = delete;
    virtual ~LegSource() = default;

    /// Equal for sources that give equal legs.
    [[nodiscard]] virtual std::string identity() const = 0;
    /// Throws a Failure.
    [[nodiscard]] virtual LegBlock legsBetween(std::span<const Site> from, std::span<const Site> to) const = 0;
};

/// The legs between all the sites. It asks the source only for the rows and columns of those that it has not seen
/// last time, in this program or by the watch's cache folder. The source is that of one of a scenario's `profiles`.
[[nodiscard]] LegBlock cachedLegs(const LegSource& source, const std::vector<Site>& sites, size_t profiles = 1);

} // namespace routewright::roads
