#include "io/scenario/build_scenario.h"

#include "domain/feature.h"
#include "domain/headings.h"
#include "domain/names.h"
#include "domain/settings_table.h"
#include "domain/wording.h"
#include "io/extract_path.h"
#include "io/recognition/table_names.h"
#include "io/scenario/calendar.h"
#include "io/scenario/plausibility.h"
#include "io/scenario/table_readers.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

namespace routewright {
namespace {

/// None if the table is absent. Reports a needed one that is absent or has no rows.
std::optional<Sheet> openSheet(const TableSet& tables, TableKind kind, Reading& reading) {
    const bool isNeeded = kind == TableKind::Depots || kind == TableKind::Customers || kind == TableKind::Drivers;
    const Table* table = tables.find(kind);
    const std::string file = table != nullptr ? table->file() : fmt::format("{}.csv", nameOf(kind));
    const bool isReported = std::ranges::any_of(reading.problems, [&](const Problem& problem) {
        // A table that could not be read, from a file or a sheet of any name.
        const std::string name =
            problem.file.substr(problem.file.contains(", sheet ") ? problem.file.rfind(", sheet ") + 8 : 0);
        const auto named = tableNamed(name.substr(0, name.find('.')));
        return problem.severity == Severity::Error && (named ? named->kind : TableKind::Customers) == kind &&
               !problem.file.empty();
    });
    if (isNeeded && !isReported && (table == nullptr || table->rowCount() == 0)) {
        reading.problems.push_back({.file = file,
                                    .message = fmt::format("There are no {}: the {}.", nameOf(kind),
                                                           table == nullptr ? "table is missing" : "table has no rows"),
                                    .remedy = fmt::format("Add at least one row with an id{}.",
                                                          kind == TableKind::Drivers ? "" : " and a position")});
    }
    return table == nullptr ? std::nullopt : std::optional(Sheet(*table, kind, reading));
}

Problems problemsOfSetting(const std::string& key, const std::string& value) {
    Table alone({}, {"key", "value"});
    alone.addRow({key, value});
    Reading reading;
    Sheet sheet(alone, TableKind::Settings, reading);
    std::ignore = readSettings(sheet, false);
    for (Problem& problem : reading.problems) {
        problem = {.message = fmt::format("Setting {}: {}", key, problem.message), .remedy = problem.remedy};
    }
    return reading.problems;
}

} // namespace

LoadResult buildScenario(const TableSet& tables, Problems earlier) {
    auto scenario = std::make_shared<Scenario>(Scenario{.tables = tables, .firstDate = firstDateOf(tables)});
    const bool isInMiles = matchKey(settingText(tables, "distance_unit")) == wordFor(DistanceUnit::Mile);
    Reading reading{.problems = std::move(earlier),
                    .firstDate = scenario->firstDate,
                    .units = UnitBook(isInMiles ? DistanceUnit::Mile : DistanceUnit::Kilometre)};
    PlaceBook places(*scenario);
    const auto readSheet = [&](TableKind kind, void (*read)(Sheet&, PlaceBook&, Scenario&)) {
        std::optional<Sheet> sheet = openSheet(tables, kind, reading);
        if (sheet) {
            read(*sheet, places, *scenario);
        }
        return sheet;
    };
    std::optional<Sheet> depots = readSheet(TableKind::Depots, readDepots);
    readSheet(TableKind::Rechargers, readRechargers);
    std::optional<Sheet> customers = readSheet(TableKind::Customers, readCustomers);
    std::optional<Sheet> drivers = readSheet(TableKind::Drivers, readDrivers);
    std::optional<Sheet> settings = openSheet(tables, TableKind::Settings, reading);
    scenario->settings = settings ? readSettings(*settings, scenario->planar) : defaultSettings(scenario->planar);
    if (customers && drivers) {
        for (const Feature* feature : features()) {
            if (feature->finishReading != nullptr) {
                feature->finishReading(
                    {depots ? &*depots : nullptr, &*customers, &*drivers, settings ? &*settings : nullptr}, *scenario);
            }
        }

        if (scenario->settings.model == ModelKind::Dispatch) {
            readSheet(TableKind::History, readHistory);
        }
    }
    warnOfUnknownSkills(*scenario, reading.problems);
    if (!hasErrors(reading.problems)) {
        warnOfStrayPlaces(*scenario, reading.problems);
        warnOfOversizedJobs(*scenario, reading.problems);
    }
    if (std::optional<Sheet> matrix = openSheet(tables, TableKind::Matrix, reading)) {
        readMatrix(*matrix, places, *scenario);
    }
    if (std::optional<Sheet> traffic = openSheet(tables, TableKind::Traffic, reading)) {
        readTraffic(*traffic, places, *scenario, !hasErrors(reading.problems));
    }
    reading.repeats.fold(reading.problems);
    std::ranges::stable_sort(reading.problems, {},
                             [](const Problem& problem) { return std::tie(problem.file, problem.row); });
    return {.scenario = hasErrors(reading.problems) ? nullptr : scenario, .problems = std::move(reading.problems)};
}

TableSet withSettings(TableSet tables, const SettingOverrides& overrides, Problems& problems) {
    for (const auto& [key, value] : overrides) {
        const Problems own = problemsOfSetting(key, value);
        problems.insert(problems.end(), own.begin(), own.end());
        if (own.empty()) {
            putSetting(tables, key, value);
        }
        if (matchKey(key) == "roads") {
            tables = withExtractFoundFrom({}, std::move(tables));
        }
    }
    return tables;
}

} // namespace routewright
