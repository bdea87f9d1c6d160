#pragma once

#include "domain/scenario.h"
#include "roads/weight.h"

#include <span>

namespace routewright::roads {

/// The legs from some positions to others, row by row.
struct LegBlock {
    std::vector<Weight> legs;
    std::vector<double> gaps; ///< In metres, from each row's position to its road. Unlimited outside the map.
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
    [[nodiscard]] virtual LegBlock legsBetween(std::span<const Position> from, std::span<const Position> to) const = 0;
};

/// The legs between all the positions. It asks the source only for the rows and columns of those that it has not seen
/// last time, in this program or by the watch's cache folder. The source is that of one of a scenario's `profiles`.
[[nodiscard]] LegBlock cachedLegs(const LegSource& source, const std::vector<Position>& positions, size_t profiles = 1);

} // namespace routewright::roads
