#pragma once

#include "roads/leg_source.h"
#include "roads/turn_graph.h"

#include <memory>

namespace routewright::roads {

/// Chooses the point on the roads from which a place is served.
class Snapper {
public:
    struct Snap {
        Spot spot;
        Footing footing;
    };

    /// Both must outlive it.
    Snapper(const Network& network, const TurnGraph& turns);
    ~Snapper();
    Snapper(const Snapper&) = delete;
    Snapper& operator=(const Snapper&) = delete;

    /// False if no road takes stops. Nothing else may then be asked.
    [[nodiscard]] bool hasRoads() const;
    [[nodiscard]] Snap snap(Site site) const;
    /// Of the streets that are near enough to be preferred, the nearest first.
    [[nodiscard]] std::vector<int> namesNear(Position position) const;

private:
    struct Index;
    struct Candidate;

    /// `visit` is given each piece of road, the nearest first, until it returns false.
    void forEachCandidate(Position position, const auto& visit) const;
    /// In metres, by which it counts as further away.
    [[nodiscard]] double handicapOf(int segment, Site site) const;

    const Network* network_;
    const TurnGraph* turns_;
    std::unique_ptr<const Index> index_;
};

} // namespace routewright::roads
