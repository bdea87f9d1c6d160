#pragma once

#include "solver/shift/departure_profile.h"

namespace routewright::solver {

/// In traffic, times a route that leaves nothing to choose but its departure. That takes a small share of the
/// scheduler's time, and comes to the same.
class PlainInTraffic {
public:
    /// The formulation must outlive it.
    explicit PlainInTraffic(const Formulation& formulation);

    /// The stops may hold reloads.
    [[nodiscard]] bool suits(int type, std::span<const int> stops) const;
    /// Of setups, delays, paid time and slow driving. Unlimited if no departure keeps the limits.
    [[nodiscard]] Cost costOf(int type, std::span<const int> stops);

private:
    const Formulation* formulation_;
    std::vector<shift::Terms> terms_; ///< By type. Empty if it suits none.
    shift::DepartureProfile profile_;
    std::vector<shift::Step> steps_;
};

} // namespace routewright::solver
