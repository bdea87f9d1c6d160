#pragma once

#include "roads/network.h"

#include <functional>
#include <memory>

namespace routewright::roads {

/// Finds the nearest point on any of the chosen segments.
class Snapper {
public:
    /// The network must outlive it.
    Snapper(const Network& network, const std::function<bool(int segment)>& isChosen);
    ~Snapper();
    Snapper(const Snapper&) = delete;
    Snapper& operator=(const Snapper&) = delete;

    /// None if no segment is chosen.
    [[nodiscard]] std::optional<Spot> nearestTo(Position position) const;

private:
    struct Index;

    const Network* network_;
    std::unique_ptr<const Index> index_;
};

} // namespace routewright::roads
