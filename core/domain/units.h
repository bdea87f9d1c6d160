#pragma once

#include <compare>
#include <limits>

namespace routewright {

/// A number that only mixes with its own kind, so that minutes cannot be added to kilometres.
template <class Tag>
struct Quantity {
    double value = 0;

    constexpr Quantity() = default;
    constexpr explicit Quantity(double amount) : value(amount) {}

    [[nodiscard]] static constexpr Quantity unlimited() { return Quantity(std::numeric_limits<double>::infinity()); }
    [[nodiscard]] constexpr bool isLimited() const { return value < unlimited().value; }

    // Spelled out because comparisons rewritten through <=> keep the compiler from using min and max instructions.
    friend constexpr bool operator==(Quantity a, Quantity b) { return a.value == b.value; }
    friend constexpr bool operator<(Quantity a, Quantity b) { return a.value < b.value; }
    friend constexpr bool operator>(Quantity a, Quantity b) { return a.value > b.value; }
    friend constexpr bool operator<=(Quantity a, Quantity b) { return a.value <= b.value; }
    friend constexpr bool operator>=(Quantity a, Quantity b) { return a.value >= b.value; }
    friend constexpr std::partial_ordering operator<=>(Quantity a, Quantity b) { return a.value <=> b.value; }

    friend constexpr Quantity operator+(Quantity a, Quantity b) { return Quantity(a.value + b.value); }
    friend constexpr Quantity operator-(Quantity a, Quantity b) { return Quantity(a.value - b.value); }
    friend constexpr Quantity operator-(Quantity a) { return Quantity(-a.value); }
    friend constexpr Quantity operator*(Quantity a, double factor) { return Quantity(a.value * factor); }
    friend constexpr Quantity operator/(Quantity a, double divisor) { return Quantity(a.value / divisor); }
    friend constexpr double operator/(Quantity a, Quantity b) { return a.value / b.value; }
    friend constexpr Quantity& operator+=(Quantity& a, Quantity b) { return a = a + b; }
    friend constexpr Quantity& operator-=(Quantity& a, Quantity b) { return a = a - b; }

    friend constexpr Quantity min(Quantity a, Quantity b) { return Quantity(a.value < b.value ? a.value : b.value); }
    friend constexpr Quantity max(Quantity a, Quantity b) { return Quantity(a.value > b.value ? a.value : b.value); }
    friend constexpr Quantity positivePart(Quantity a) { return max(a, Quantity()); }
};

using Distance = Quantity<struct DistanceTag>; ///< In the scenario's distance unit.
using Duration = Quantity<struct DurationTag>; ///< Minutes; a time of day is the duration since midnight.
using Cost = Quantity<struct CostTag>;
using Load = Quantity<struct LoadTag>;     ///< Weight or volume, in the user's own unit.
using Energy = Quantity<struct EnergyTag>; ///< kWh

/// So much of one quantity for each unit of another.
template <class Result, class Basis>
struct Rate {
    double value = 0;

    friend constexpr bool operator==(Rate, Rate) = default;
    friend constexpr Result operator*(Rate rate, Basis amount) { return Result(rate.value * amount.value); }
};

inline constexpr double minutesPerHour = 60;
inline constexpr double minutesPerDay = 24 * minutesPerHour;

template <class Result>
constexpr Rate<Result, Duration> perHour(double amount) {
    return {amount / minutesPerHour};
}

template <class Result>
constexpr double hourly(Rate<Result, Duration> rate) {
    return rate.value * minutesPerHour;
}

} // namespace routewright
