#pragma once

#include "models/longhaul/scheduling/charging_network.h"

#include <deque>

namespace routewright::longhaul {

/// The ways from one place to each recharger that no other beats.
class Reach {
public:
    Reach(ChargingNetwork& network, int origin);
    Reach(const Reach&) = delete;
    Reach(Reach&&) = delete;
    Reach& operator=(const Reach&) = delete;
    Reach& operator=(Reach&&) = delete;
    ~Reach() = default;

    /// They end there, the quickest first, and point into this object.
    [[nodiscard]] std::span<const Way> waysTo(int recharger) const { return byRecharger_[recharger]; }

    [[nodiscard]] size_t size() const { return refills_.size(); }

private:
    std::deque<Refill> refills_;
    std::vector<std::vector<Way>> byRecharger_;
};

/// Of two ways by rechargers, whatever charge the truck sets out with.
[[nodiscard]] bool isAsGood(const Way& a, const Way& b, Energy battery);

} // namespace routewright::longhaul
