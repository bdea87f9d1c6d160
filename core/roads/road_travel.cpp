#include "roads/road_travel.h"

#include "domain/problems.h"
#include "domain/settings_table.h"
#include "domain/wording.h"
#include "roads/osrm.h"
#include "roads/router.h"
#include "roads/watch.h"
#include "travel/travel.h"

#include <fmt/core.h>

#include <utility>

namespace routewright::roads {
namespace {

/// In metres from the nearest road: from where a place is remarked on, and from where it is out of reach.
constexpr double remarkableGap = 250;
constexpr double widestGap = 1000;

void warnOfGaps(const Scenario& scenario, std::vector<double> gaps, Problems& problems) {
    const auto judge = [&](TableKind kind, size_t row, std::string_view column, int place) {
        const double gap = std::exchange(gaps[place], 0);
        if (gap <= remarkableGap) {
            return;
        }

        const std::string where =
            std::isfinite(gap) ? fmt::format("{:.0f} m from the nearest connected road", gap) : "outside the extract";
        problems.push_back(
            warningAt(scenario.tables, kind, static_cast<int>(row), column,
                      fmt::format("{} lies {}, {}.", inQuotes(scenario.places[place].key), where,
                                  gap > widestGap ? "and cannot be reached" : "and is served from there"),
                      "Check its position, or use a map that covers it."));
    };
    for (size_t row = 0; row < scenario.depots.size(); ++row) {
        judge(TableKind::Depots, row, "lat", scenario.depots[row].place);
    }
    for (size_t row = 0; row < scenario.rechargers.size(); ++row) {
        judge(TableKind::Rechargers, row, "lat", scenario.rechargers[row].place);
    }
    for (size_t row = 0; row < scenario.jobs.size(); ++row) {
        const Job& job = scenario.jobs[row];
        judge(TableKind::Customers, row, "lat", job.delivery.place);
        judge(TableKind::Customers, row, "pickup_lat", job.pickup.value_or(job.delivery).place);
    }
    for (size_t row = 0; row < scenario.drivers.size(); ++row) {
        judge(TableKind::Drivers, row, "start_lat", scenario.drivers[row].startPlace);
    }
}

void takeLegs(Scenario& scenario, const LegSource& source, Problems& problems) {
    if (scenario.places.size() > GivenLegs::mostPlaces) {
        throw Failure(fmt::format("Roads can serve at most {} places.", GivenLegs::mostPlaces),
                      "Split the scenario, or clear the setting to drive in straight lines.");
    }
    std::vector<Position> positions(scenario.places.size());
    std::ranges::transform(scenario.places, positions.begin(), &Place::position);
    const LegBlock block = cachedLegs(source, positions);
    const auto count = static_cast<int>(positions.size());
    GivenLegs legs(count);
    for (int from = 0; from < count; ++from) {
        for (int to = 0; to < count && block.gaps[from] <= widestGap; ++to) {
            if (const Weight weight = block.legs[(from * positions.size()) + to];
                weight != noWay && block.gaps[to] <= widestGap) {
                legs.set(from, to, {distanceOfMetres(scenario, metresOf(weight)), Duration(secondsOf(weight) / 60)});
            }
        }
    }
    scenario.matrix = std::move(legs);
    warnOfGaps(scenario, block.gaps, problems);
    for (const char* key : {"speed", "detour_factor"}) {
        if (findSettingRow(scenario.tables, key) && scenario.history.empty()) {
            problems
                .emplace_back(
                    settingProblem(scenario.tables, key, fmt::format("On roads, {} is not used.", key), "Clear it."))
                .severity = Severity::Note;
        }
    }
}

} // namespace

void putOnRoads(Scenario& scenario, Problems& problems) {
    const RoadSettings& settings = scenario.settings.roads;
    std::string_view key = settings.extract.empty() ? "osrm" : "roads";
    try {
        if (scenario.planar) {
            throw Failure("Roads need positions on the globe, and these are on a plane.",
                          "Use lat and lon in place of x and y, or clear the setting.");
        }
        if (!settings.extract.empty()) {
            scenario.streets = Router::shared(settings.extract, settings.vehicle);
        }
        if (scenario.streets && Watch::current().preparesPaths) {
            scenario.streets->prepare();
        }
        if (scenario.matrix) {
            problems
                .emplace_back(settingProblem(scenario.tables, key,
                                             "Times and distances come from the matrix, not from the roads.",
                                             "Remove the matrix to use the roads."))
                .severity = Severity::Note;
        } else if (!settings.osrm.empty()) {
            key = "osrm";
            takeLegs(scenario, Osrm(settings.osrm, settings.vehicle.profile), problems);
        } else {
            takeLegs(scenario, *scenario.streets, problems);
        }
    } catch (const Failure& failure) {
        problems.push_back(settingProblem(scenario.tables, key, failure.what(), failure.remedy));
    }
}

} // namespace routewright::roads
