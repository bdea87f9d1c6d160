#pragma once

#include "domain/feature.h"

#include <limits>
#include <set>

/// A scenario's pins, as the solvers go by them.
namespace routewright {

inline constexpr int unlocked = std::numeric_limits<int>::max();

/// No stop may follow one of a higher rank.
[[nodiscard]] int rankOf(const Job& job, bool isPickup);

[[nodiscard]] bool hasPins(const Scenario& scenario);

class PinBook {
public:
    /// The scenario must outlive it.
    explicit PinBook(const Scenario& scenario);

    /// True if a pin, or a usual driver whose change has a price, names that driver or, for unit 0, that row as a
    /// whole.
    [[nodiscard]] bool names(int row, int unit) const { return named_.contains({row, unit}); }
    /// Rising.
    [[nodiscard]] std::vector<int> namedUnitsOf(int row) const;
    [[nodiscard]] bool mayTake(int row, int unit, const Job& job) const;

private:
    [[nodiscard]] int waveOf(const Job& job) const;

    const Scenario* scenario_;
    std::set<std::pair<int, int>> named_;
    std::set<std::array<int, 4>> closed_; ///< A row, a unit, a day and a wave.
};

} // namespace routewright
