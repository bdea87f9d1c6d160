#pragma once

#include "models/longhaul/scheduling/charging_network.h"

#include <deque>
#include <functional>

namespace routewright::longhaul {

/// The ways from one place to each recharger, found in the order of the time that they take.
///
/// Recharging is not work, so a longer way, even one that comes back to a recharger, can pass the time until a window
/// opens more cheaply than a layover does. All ways that last up to `lasting` are kept, and beyond it only the best.
class Reach {
public:
    /// The ways are exponentially many. It keeps an even spread of about so many, by the nearest rechargers.
    struct Size {
        size_t ways = std::numeric_limits<size_t>::max();
        size_t rechargers = std::numeric_limits<size_t>::max();

        friend auto operator<=>(const Size&, const Size&) = default;
    };

    /// A stop leaves it incomplete.
    Reach(const ChargingNetwork& network, int origin, Duration lasting, Size size,
          const std::function<bool()>& mustStop = {});
    Reach(const Reach&) = delete;
    Reach(Reach&&) = delete;
    Reach& operator=(const Reach&) = delete;
    Reach& operator=(Reach&&) = delete;
    ~Reach() = default;

    /// They end there, the quickest first, and point into this object.
    [[nodiscard]] std::span<const Way> waysTo(int recharger) const { return byRecharger_[recharger]; }

    /// No way that takes less was left out.
    [[nodiscard]] Duration completeUntil() const { return completeUntil_; }
    [[nodiscard]] size_t size() const { return refills_.size(); }

private:
    [[nodiscard]] bool isWorthKeeping(const Way& way, int recharger);
    void coarsen(Duration elapsed);

    const Truck* truck_;
    Duration lasting_;
    Size size_;
    size_t reached_ = 0; ///< Rechargers.
    Duration grain_;     ///< Of ways that differ by less, one will do.
    std::deque<Refill> refills_;
    std::vector<std::vector<Way>> byRecharger_;
    Duration completeUntil_ = never;
};

/// On from a way's last recharger to the stop.
[[nodiscard]] inline Way finished(Way way, const Way& rest) {
    way.cost += rest.cost;
    way.driving += rest.driving;
    way.charging += rest.charging;
    way.energyOut = rest.energyOut;
    return way;
}

/// For a truck that wants to be early, whatever charge it sets out with.
[[nodiscard]] bool isAsGood(const Way& a, const Way& b, Energy battery);

} // namespace routewright::longhaul
