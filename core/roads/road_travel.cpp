#include "roads/road_travel.h"

#include "domain/address_columns.h"
#include "domain/problems.h"
#include "domain/settings_table.h"
#include "roads/footings.h"
#include "roads/osrm.h"
#include "roads/router.h"
#include "roads/watch.h"
#include "travel/travel.h"

#include <fmt/core.h>

#include <utility>

namespace routewright::roads {
namespace {

/// So that each is served from the street in its address.
void noteStreets(Scenario& scenario, NamesStreet namesStreet) {
    const auto note = [&](TableKind kind, const auto& rows, const auto& placeOf) {
        const Table* table = scenario.tables.find(kind);
        if (table == nullptr || !hasAddresses(*table)) {
            return;
        }
        const AddressColumns addresses(*table);
        for (int row = 0; const auto& own : rows) {
            Place& place = scenario.places[std::invoke(placeOf, own)];
            const std::string address = addresses.textOf(row++);
            for (const Profile& profile :
                 std::span(scenario.profiles).first(address.empty() ? 0 : scenario.profiles.size())) {
                const std::vector<int> near =
                    place.street == 0 ? profile.streets->streetsNear(place.position) : std::vector<int>();
                const auto named = std::ranges::find_if(
                    near, [&](int name) { return namesStreet(address, profile.streets->extract()->names[name]); });
                place.street = named == near.end() ? place.street : *named;
            }
        }
    };
    note(TableKind::Depots, scenario.depots, &Depot::place);
    note(TableKind::Rechargers, scenario.rechargers, &Recharger::place);
    note(TableKind::Customers, scenario.listedJobs(), [](const Job& job) { return job.delivery.place; });
}

/// Vehicles that differ in nothing that these roads limit get one profile, and so one matrix.
void joinAlikeProfiles(Scenario& scenario) {
    std::vector<Profile> kept;
    std::vector<int> indices;
    for (const Profile& profile : scenario.profiles) {
        const auto alike = std::ranges::find(kept, profile.streets, &Profile::streets);
        indices.push_back(static_cast<int>(alike - kept.begin()));
        kept.insert(kept.end(), alike == kept.end() ? 1 : 0, profile);
    }
    scenario.profiles = std::move(kept);
    for (Driver& driver : scenario.drivers) {
        driver.mobility.profile = indices[driver.mobility.profile];
    }
}

GivenLegs givenLegsOf(const Scenario& scenario, std::span<const Weight> weights, const std::vector<bool>& isServed) {
    const auto count = static_cast<int>(scenario.places.size());
    GivenLegs legs(count);
    for (int from = 0; from < count; ++from) {
        for (int to = 0; to < count && isServed[from]; ++to) {
            if (const Weight weight = weights[(from * scenario.places.size()) + to]; weight != noWay && isServed[to]) {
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
    std::vector<Site> sites;
    for (const Place& place : scenario.places) {
        sites.push_back({place.position, server.empty() ? place.street : 0});
    }
    Footings footings;
    std::vector<std::vector<Weight>> weights;
    for (Profile& profile : scenario.profiles) {
        profile.server = server.empty() ? nullptr : Osrm::shared(server, profile.vehicle.profile);
        LegBlock block =
            profile.server ? cachedLegs(*profile.server, sites) : cachedLegs(*profile.streets, sites, count);
        footings.push_back(std::move(block.footings));
        weights.push_back(std::move(block.legs));
    }
    for (size_t profile = 0; profile < count; ++profile) {
        std::vector<bool> isServed;
        for (int place = 0; place < std::ssize(sites); ++place) {
            isServed.push_back(mayServe(scenario, footings, profile, place));
        }
        scenario.profiles[profile].matrix =
            std::make_shared<const GivenLegs>(givenLegsOf(scenario, std::exchange(weights[profile], {}), isServed));
    }
    warnOfFootings(scenario, footings, problems);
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

void putOnRoads(Scenario& scenario, NamesStreet namesStreet, Problems& problems) {
    const RoadSettings& settings = scenario.settings.roads;
    std::string_view key = settings.extract.empty() ? "osrm" : "roads";
    try {
        if (scenario.planar) {
            throw Failure("Roads need positions on the globe, and these are on a plane.",
                          "Use lat and lon in place of x and y, or clear the setting.");
        }
        for (int index = 0; Profile & profile : scenario.profiles) {
            if (!settings.extract.empty()) {
                profile.streets =
                    Router::shared(settings.extract, roadUserOf(scenario, index++), scenario.profiles.size());
            }
            if (profile.streets && Watch::current().preparesPaths) {
                profile.streets->prepare();
            }
        }
        if (scenario.hasStreets()) {
            noteStreets(scenario, namesStreet);
        }
        if (scenario.hasMatrix()) {
            problems
                .emplace_back(settingProblem(scenario.tables, key,
                                             "Times and distances come from the matrix, not from the roads.",
                                             "Remove the matrix to use the roads."))
                .severity = Severity::Note;
        } else {
            key = settings.osrm.empty() ? key : "osrm";
            if (settings.osrm.empty()) {
                joinAlikeProfiles(scenario);
            }
            takeLegs(scenario, problems);
        }
    } catch (const Failure& failure) {
        problems.push_back(settingProblem(scenario.tables, key, failure.what(), failure.remedy));
    }
}

} // namespace routewright::roads
