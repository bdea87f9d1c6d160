#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto stopColumns = std::to_array<ColumnInfo>({
    {"max_stops", drivers, Count, M::None, Limit, "the most stops on a route",
     "maximum/capacity stop/order/delivery/customer; number count vehicle route day",
     "The most deliveries on one route. Pickups do not count."},
});
// clang-format on

// clang-format off
constexpr auto distanceColumns = std::to_array<ColumnInfo>({
    {"max_distance", drivers, Number, M::Distance, Limit, "the longest distance of a route",
     "maximum distance | ?range; vehicle route driving day distance maximum battery",
     "The most that one route may drive, with its ways to a depot and to rechargers."},
});
// clang-format on

void readStopLimit(const SheetRow& row, Driver& driver) {
    driver.maxStops = row["max_stops"].wholeNumber().value_or(driver.maxStops);
    if (driver.maxStops == 0) {
        row["max_stops"].fail("With 0 stops, the driver could do nothing.",
                              "Clear the cell for no limit, or set the row's count to 0.");
    }
}

void readDistanceLimit(const SheetRow& row, Driver& driver) {
    driver.maxDistance = Distance(row["max_distance"].number(Range::Positive).value_or(driver.maxDistance.value));
}

/// The labels count no way to a depot. Ways by rechargers are dropped for being dearer, though they may be shorter.
constexpr std::array distanceCaveats{Caveat{&loading, Proof::Relaxed}, Caveat{&battery, Proof::None}};

} // namespace

constinit const Feature stopLimit{.title = "max_stops",
                                  .columns = stopColumns,
                                  .readDriver = readStopLimit,
                                  .isUsed =
                                      [](const Scenario& scenario) {
                                          return scenario.hasDriver(
                                              [](const Driver& driver) { return driver.maxStops < Driver().maxStops; });
                                      },
                                  .areAlike = agreeIn<&Driver::maxStops>,
                                  .checks = &checking::stopChecks,
                                  .proof = Proof::Exact};

constinit const Feature distanceLimit{.title = "max_distance",
                                      .columns = distanceColumns,
                                      .readDriver = readDistanceLimit,
                                      .isUsed =
                                          [](const Scenario& scenario) {
                                              return scenario.hasDriver(
                                                  [](const Driver& driver) { return driver.maxDistance.isLimited(); });
                                          },
                                      .areAlike = agreeIn<&Driver::maxDistance>,
                                      .checks = &checking::distanceChecks,
                                      .proof = Proof::Exact,
                                      .caveats = distanceCaveats};

} // namespace routewright::rules
