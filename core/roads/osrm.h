#pragma once

#include "roads/http.h"
#include "roads/leg_source.h"

#include <chrono>
#include <map>
#include <mutex>

namespace routewright::roads {

/// Legs from the table service of an OSRM server, and their courses from its route service. Any number of threads may
/// share it.
class Osrm : public LegSource {
public:
    Osrm(const std::string& address, RoadProfile profile, Patience patience = {});
    /// Shared with whoever has lately asked for the same, so that the paths stay.
    [[nodiscard]] static std::shared_ptr<const Osrm> shared(const std::string& address, RoadProfile profile);

    /// It changes each day, since the server's map may.
    [[nodiscard]] std::string identity() const override;
    [[nodiscard]] LegBlock legsBetween(std::span<const Site> from, std::span<const Site> to) const override;

    /// Of the legs from each stop to the next. A failure only leaves them unknown.
    void askForPaths(std::span<const Position> stops) const;
    /// Empty unless it is known. It asks nothing.
    [[nodiscard]] std::vector<Position> pathBetween(Position from, Position to) const;

private:
    /// None if the table is too large for the server.
    [[nodiscard]] std::optional<LegBlock> ask(std::span<const Site> from, std::span<const Site> to) const;
    [[nodiscard]] std::optional<LegBlock> inBlocks(std::span<const Site> from, std::span<const Site> to,
                                                   size_t mostPositions) const;
    void askForRoute(std::span<const Position> stops) const;

    std::string service_;
    Patience patience_;
    mutable std::mutex mutex_;
    mutable std::map<std::array<double, 4>, std::vector<Position>> paths_;
    mutable std::chrono::steady_clock::time_point silentUntil_;
};

} // namespace routewright::roads
