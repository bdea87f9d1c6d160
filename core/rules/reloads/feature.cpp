#include "io/text/marks.h"
#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto reloadColumns = std::to_array<ColumnInfo>({
    {"max_trips", drivers, Anything, M::None, Limit, "the most trips in a day",
     "~reload | ~maximum/count/quantity route | ~route per day; maximum number count day",
     "1 if empty, and `yes` for any number. Between trips the vehicle reloads at its depot, and drops what it collected."},
    {"max_reloads", drivers, Count, M::None, Layout, "the most reloads in a day", "~reload; maximum number count quantity day",
     "In place of that: the trips after the first."},
    {"reload_time", drivers, Span, M::Time, Limit, "the time for a reload",
     "reload time/duration/minutes | ~reload; vehicle depot time duration", "In place of the depot's."},
    {"reload_time", depots, Span, M::Time, Limit, "the time for a reload",
     "reload | ?service/load/duration; time duration depot service", "How long a vehicle stays between two trips."},
});
// clang-format on

constexpr int anyTrips = 1'000'000;

int readTrips(const Cell& cell) {
    if (const std::optional<bool> may = parseNumber(cell.text()) ? std::nullopt : yesOrNoIn(cell.text())) {
        return *may ? anyTrips : 1;
    }
    const int trips = cell.wholeNumber().value_or(1);
    if (trips == 0) {
        cell.fail("With 0 trips, the driver could do nothing.",
                  "Clear the cell for one trip, or set the row's count to 0.");
    }
    return trips;
}

void readReloads(const OpenSheets& sheets, Scenario& scenario) {
    for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
        Driver& driver = scenario.drivers[row];
        const Cell trips = sheets.drivers->cell(row, "max_trips");
        const std::optional<Duration> own = sheets.drivers->cell(row, "reload_time").duration();
        driver.maxTrips = trips.isBlank() ? driver.maxTrips : readTrips(trips);
        if (driver.mayReload() && !driver.homeDepot) {
            trips.fail("An occasional driver has no depot to reload at.",
                       "Clear the cell, or give the driver a depot in place of the start position.");
        } else if (driver.mayReload() && !scenario.depots.empty()) {
            driver.reloadTime = own.value_or(scenario.depots[driver.homeDepot.value_or(0)].reloadTime);
        }
    }
}

} // namespace

constinit const Feature reloads{
    .title = "reloads",
    .columns = reloadColumns,
    .finishReading = readReloads,
    .isUsed = [](const Scenario& scenario) { return scenario.hasDriver(&Driver::mayReload); },
    .areAlike = agreeIn<&Driver::maxTrips, &Driver::reloadTime>,
    .checks = &checking::reloadChecks,
    .proof = Proof::Exact,
    .caveats = wideningCaveats};

} // namespace routewright::rules
