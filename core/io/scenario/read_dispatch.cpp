#include "domain/wording.h"
#include "io/scenario/table_readers.h"
#include "io/text/days.h"
#include "io/text/times.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace routewright {
namespace {

constexpr std::string_view thirdPartyId = "third_party";
constexpr int mostWaves = 100'000;

/// An order without a time goes with the first wave.
std::vector<Duration> readOrderTimes(Sheet& sheet, const WaveRules& rules) {
    std::vector<Duration> times;
    std::vector<int> blanks;
    for (int row = 0; row < sheet.rowCount(); ++row) {
        const Cell cell = sheet.cell(row, "ordered_at");
        times.push_back(cell.timeOfDay().value_or(rules.first));
        if (cell.isBlank()) {
            blanks.push_back(row);
        } else if (times.back() > rules.timeOf(mostWaves)) {
            cell.fail(fmt::format("{} is more than {} waves after the first.", inQuotes(cell.text()), mostWaves),
                      "Write a time of day, as in 12:30, and put the date in the day column.");
        }
    }
    if (!blanks.empty() && std::ssize(blanks) < sheet.rowCount()) {
        sheet.cell(blanks.front(), "ordered_at")
            .warn(fmt::format("Orders without a time go with the first wave, at {}: {} in all.", clockText(rules.first),
                              blanks.size()),
                  "Fill in when each came in.");
    }
    return times;
}

std::vector<Duration> readReturns(const Cell& cell, int count) {
    std::vector<Duration> times;
    for (const Cell& item : cell.items()) {
        times.push_back(item.timeOfDay().value_or(Duration()));
    }
    if (std::ssize(times) > count) {
        cell.fail(fmt::format("There {} {} for {}.", times.size() == 1 ? "is" : "are",
                              counted(std::ssize(times), "time"), counted(count, "rider")),
                  "Give one time for each rider who is out, or raise the count.");
    }
    return times;
}

/// A policy that learns from the very days that it replays has seen their orders coming.
void warnOfLaterHistory(Sheet& sheet, const Scenario& scenario) {
    const auto firstDate = parseDate(scenario.days.empty() ? "" : scenario.days.front());
    for (int row = 0; firstDate && row < sheet.rowCount(); ++row) {
        if (const Cell day = sheet.cell(row, "day"); parseDate(day.text()) >= firstDate) {
            day.warn("This day is not before those that are planned, so looking ahead may seem better than it is.",
                     "Keep only earlier days in the history.");
            return;
        }
    }
}

Driver thirdPartyOf(const Scenario& scenario) {
    const int depot = scenario.depots.front().place;
    return {.id = std::string(thirdPartyId),
            .count = std::max(2, static_cast<int>(scenario.jobs.size())),
            .homeDepot = 0,
            .startPlace = depot,
            .endDepot = 0,
            .endPlace = depot,
            .capacity = scenario.drivers.front().capacity,
            .volumeCapacity = scenario.drivers.front().volumeCapacity,
            .furtherCapacities = scenario.drivers.front().furtherCapacities,
            .worksOn = std::vector(scenario.days.size(), true),
            .isThirdParty = true};
}

} // namespace

void readOrders(Sheet& customers, Scenario& scenario) {
    const std::vector<Duration> times = readOrderTimes(customers, scenario.settings.waves);
    for (size_t row = 0; row < times.size(); ++row) {
        Job& job = scenario.jobs[row];
        job.orderedAt = times[row];
        job.required = true;
        job.revenue = {};
        job.carrierCost.reset();
    }
    scenario.settings.lateCost.reset();
}

void readRiders(Sheet& drivers, Scenario& scenario) {
    for (int row = 0; row < drivers.rowCount(); ++row) {
        Driver& driver = scenario.drivers[row];
        driver.tariff = {};
        driver.backAt = readReturns(drivers.cell(row, "back_at"), driver.count);
        if (!driver.backAt.empty() && scenario.days.size() > 1) {
            drivers.cell(row, "back_at")
                .warn("This holds on each of the days.", "Clear the cell, unless you decide one wave live.");
        }
        if (driver.id == thirdPartyId) {
            drivers.cell(row, "id").fail("In the dispatch model, this id stands for hired drivers.",
                                         "Rename the row. To allow hiring, set third_party_weight.");
        }
    }
    scenario.costsGiven = false;
    if (scenario.settings.waves.thirdPartyWeight && !scenario.drivers.empty() && !scenario.depots.empty()) {
        scenario.drivers.push_back(thirdPartyOf(scenario));
    }
}

void readHistory(Sheet& sheet, PlaceBook& places, Scenario& scenario) {
    if (sheet.rowCount() == 0) {
        return;
    }
    places.requirePositionColumns(sheet);
    // Without days, a month's orders would read as one day's, and without times as one wave's.
    sheet.require("day");
    sheet.require("ordered_at");
    const std::vector<Duration> times = readOrderTimes(sheet, scenario.settings.waves);
    std::map<Day, std::vector<PastOrder>> days;
    for (int row = 0; row < sheet.rowCount(); ++row) {
        const Cell day = sheet.cell(row, "day");
        if (day.isBlank() && sheet.has("day")) {
            day.fail("The day is missing.", "Fill in the day of the order, or remove the row.");
        }
        days[Day(day.text())].push_back({places.position(sheet, row, "").value_or(Position{}), times[row],
                                         sheet.cell(row, "demand").amountOr(Load()),
                                         sheet.cell(row, "service").duration().value_or(Duration())});
    }
    warnOfLaterHistory(sheet, scenario);
    for (auto& [day, orders] : days) {
        scenario.history.push_back(std::move(orders));
    }
}

} // namespace routewright
