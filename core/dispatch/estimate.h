#pragma once

#include <map>
#include <vector>

namespace routewright::dispatch {

/// What one number of riders makes of a wave.
struct Staffing {
    double cost = 0;
    double minutes = 0;         ///< Of all round trips.
    std::vector<double> riders; ///< Those sent, and then those still out at each later wave.

    friend bool operator==(const Staffing&, const Staffing&) = default;
};

/// For the fewest riders that can do a wave, and for each number from there up.
struct RiderCurve {
    int fewest = 0;
    std::vector<Staffing> staffings{Staffing()};

    /// Outside the curve, its nearer end.
    [[nodiscard]] const Staffing& with(int riders) const;
    [[nodiscard]] int most() const { return fewest + static_cast<int>(staffings.size()) - 1; }

    friend bool operator==(const RiderCurve&, const RiderCurve&) = default;
};

/// By the wave's number.
using DayCurves = std::map<int, RiderCurve>;

/// What history says of the waves of a day.
struct Estimate {
    int days = 0;
    DayCurves curves; ///< Means over the days.

    Estimate() = default;

    /// It drops a number of riders that fewer than a third of the days can do with. At those that it keeps, a day that
    /// needs more counts with the fewest that it can do with: left out, the busy days would flatter a small number.
    explicit Estimate(const std::vector<DayCurves>& samples);

    /// With the fewest riders, which is when more would be hired.
    [[nodiscard]] double meanTrip() const;
};

} // namespace routewright::dispatch
