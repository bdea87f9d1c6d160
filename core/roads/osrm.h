#pragma once

#include "roads/http.h"
#include "roads/leg_source.h"

namespace routewright::roads {

/// Legs from the table service of an OSRM server.
class Osrm : public LegSource {
public:
    Osrm(const std::string& address, RoadProfile profile, Patience patience = {});

    [[nodiscard]] std::string identity() const override { return service_; }
    [[nodiscard]] LegBlock legsBetween(std::span<const Position> from, std::span<const Position> to) const override;

private:
    /// None if the table is too large for the server.
    [[nodiscard]] std::optional<LegBlock> ask(std::span<const Position> from, std::span<const Position> to) const;
    [[nodiscard]] std::optional<LegBlock> inBlocks(std::span<const Position> from, std::span<const Position> to,
                                                   size_t mostPositions) const;

    std::string service_;
    Patience patience_;
};

} // namespace routewright::roads
