#pragma once

#include "tests/support/scenarios.h"

#include <cstdint>

namespace routewright::testing {

enum class Shape : std::uint8_t {
    Spread,
    Cramped, ///< Many legs, loads, services and prices are zero, and some vehicles have no capacity limit.
};

/// A scenario with a seeded mix of the standard model's columns and settings. All its times and legs are whole minutes.
[[nodiscard]] Csv randomScenario(unsigned seed, int jobs, Shape shape = Shape::Spread);

/// The same in the longhaul model, with batteries, rechargers and short working hours.
[[nodiscard]] Csv randomHaul(unsigned seed, int jobs);

/// Trucks of one type, and jobs whose windows follow each other with time to pass between them. All its times are whole
/// minutes.
[[nodiscard]] Csv randomHaulRoute(unsigned seed, int jobs, int trucks = 1);

/// The same in the consistent model, with at most so many jobs over three days, and a seeded mix of its limits.
[[nodiscard]] Csv randomWeek(unsigned seed, int jobs);

/// The same in the crowd model, with occasional drivers who are often alike but for home, capacity and shift.
[[nodiscard]] Csv randomCrowd(unsigned seed, int jobs);

/// The same in the flexible model, with narrow windows and up to three steps of flexibility.
[[nodiscard]] Csv randomFlexible(unsigned seed, int jobs);

/// The same with nothing but times: up to 9 vans, at 30 each and 1 for a unit of distance.
[[nodiscard]] Csv randomAppointments(unsigned seed, int jobs);

/// A scenario whose rules are drawn independently of each other and of its model, which is any but `dispatch`. All its
/// times and legs are whole minutes, and its shifts end.
[[nodiscard]] std::shared_ptr<const Scenario> randomRules(unsigned seed, int jobs);

/// The same with further loads, several windows, setups, releases, priorities, reloads, breaks, pay and own ends.
[[nodiscard]] std::shared_ptr<const Scenario> randomShifts(unsigned seed, int jobs);

/// That scenario with patterns of three days for most customers, and no layovers or prices for leaving them out.
[[nodiscard]] std::shared_ptr<const Scenario> withRandomPatterns(const Scenario& scenario, unsigned seed);

/// That scenario with usual drivers, a price for changing them, and unless it has layovers perhaps usual times.
[[nodiscard]] std::shared_ptr<const Scenario> withRandomHabits(const Scenario& scenario, unsigned seed);

/// That scenario with two zones, whose speeds change a few times and at most so many minutes apart.
[[nodiscard]] std::shared_ptr<const Scenario> withRandomTraffic(const Scenario& scenario, unsigned seed,
                                                                int longestPeriod);

/// How many seeds a property test tries: so many, unless ROUTEWRIGHT_RANDOM_CASES asks for more.
[[nodiscard]] int randomCases(int usual);

/// One depot, a capacity and perhaps windows, such that the relaxation is seldom whole and there are cuts to find.
[[nodiscard]] Csv randomDeliveries(unsigned seed, int jobs);

} // namespace routewright::testing
