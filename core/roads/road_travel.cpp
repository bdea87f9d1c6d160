#include "roads/road_travel.h"

#include "domain/names.h"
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

/// From each place to its road, by profile.
using Gaps = std::vector<std::vector<double>>;

/// Of the vehicle that stays furthest away. Empty if it is near enough.
std::string remarkOnGap(const Scenario& scenario, const Gaps& gaps, int place) {
    const auto [least, most] = std::ranges::minmax_element(gaps, {}, [&](const auto& own) { return own[place]; });
    const double gap = (*most)[place];
    if (gap <= remarkableGap) {
        return {};
    }
    const std::string road =
        (*least)[place] < gap - (remarkableGap / 2)
            ? fmt::format("road for a {}", wordFor(scenario.profiles[most - gaps.begin()].vehicle.profile))
            : "road";
    const std::string where =
        std::isfinite(gap) ? fmt::format("{:.0f} m from the nearest connected {}", gap, road) : "outside the extract";
    const std::string_view unreached = (*least)[place] > widestGap ? "and cannot be reached" : "which cannot reach it";
    return fmt::format("{} lies {}, {}.", inQuotes(scenario.places[place].key), where,
                       gap > widestGap ? unreached : "and is served from there");
}

void warnOfGaps(const Scenario& scenario, const Gaps& gaps, Problems& problems) {
    std::vector<bool> isJudged(scenario.places.size());
    const auto judge = [&](TableKind kind, size_t row, std::string_view column, int place) {
        if (const std::string remark = isJudged[place] ? "" : remarkOnGap(scenario, gaps, place); !remark.empty()) {
            problems.push_back(warningAt(scenario.tables, kind, static_cast<int>(row), column, remark,
                                         "Check its position, or use a map that covers it."));
        }
        isJudged[place] = true;
    };
    for (size_t row = 0; row < scenario.depots.size(); ++row) {
        judge(TableKind::Depots, row, "lat", scenario.depots[row].place);
    }
    for (size_t row = 0; row < scenario.rechargers.size(); ++row) {
        judge(TableKind::Rechargers, row, "lat", scenario.rechargers[row].place);
    }
    for (size_t row = 0; row < scenario.listedJobs().size(); ++row) {
        const Job& job = scenario.jobs[row];
        judge(TableKind::Customers, row, "lat", job.delivery.place);
        judge(TableKind::Customers, row, "pickup_lat", job.pickup.value_or(job.delivery).place);
    }
    for (size_t row = 0; row < scenario.drivers.size(); ++row) {
        judge(TableKind::Drivers, row, "start_lat", scenario.drivers[row].startPlace);
    }
}

GivenLegs givenLegsOf(const Scenario& scenario, const LegBlock& block) {
    const auto count = static_cast<int>(scenario.places.size());
    GivenLegs legs(count);
    for (int from = 0; from < count; ++from) {
        for (int to = 0; to < count && block.gaps[from] <= widestGap; ++to) {
            if (const Weight weight = block.legs[(from * scenario.places.size()) + to];
                weight != noWay && block.gaps[to] <= widestGap) {
                legs.set(from, to, {distanceOfMetres(scenario, metresOf(weight)), Duration(secondsOf(weight) / 60)});
            }
        }
    }
    return legs;
}

void takeLegs(Scenario& scenario, Problems& problems) {
    const size_t count = scenario.profiles.size();
    const std::string& server = scenario.settings.roads.osrm;
    if (const size_t most = GivenLegs::mostPlaces(count); scenario.places.size() > most) {
        throw Failure(fmt::format("Roads can serve at most {} places{}.", most,
                                  count > 1 ? fmt::format(" for {} kinds of vehicle", count) : ""),
                      "Split the scenario, or clear the setting to drive in straight lines.");
    }
    if (!server.empty() && count > 1) {
        throw Failure("An OSRM server is built for one kind of vehicle, and the drivers have several.",
                      "Clear osrm and drive on an extract, or give all drivers the same profile.");
    }
    std::vector<Position> positions(scenario.places.size());
    std::ranges::transform(scenario.places, positions.begin(), &Place::position);
    Gaps gaps;
    for (Profile& profile : scenario.profiles) {
        const LegBlock block = server.empty() ? cachedLegs(*profile.streets, positions, count)
                                              : cachedLegs(Osrm(server, profile.vehicle.profile), positions);
        profile.matrix = std::make_shared<const GivenLegs>(givenLegsOf(scenario, block));
        gaps.push_back(block.gaps);
    }
    warnOfGaps(scenario, gaps, problems);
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
        for (Profile& profile : scenario.profiles) {
            if (!settings.extract.empty()) {
                profile.streets = Router::shared(settings.extract, profile.vehicle, scenario.profiles.size());
            }
            if (profile.streets && Watch::current().preparesPaths) {
                profile.streets->prepare();
            }
        }
        if (scenario.hasMatrix()) {
            problems
                .emplace_back(settingProblem(scenario.tables, key,
                                             "Times and distances come from the matrix, not from the roads.",
                                             "Remove the matrix to use the roads."))
                .severity = Severity::Note;
        } else {
            key = settings.osrm.empty() ? key : "osrm";
            takeLegs(scenario, problems);
        }
    } catch (const Failure& failure) {
        problems.push_back(settingProblem(scenario.tables, key, failure.what(), failure.remedy));
    }
}

} // namespace routewright::roads
