#include "domain/load_columns.h"
#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto loadColumns = std::to_array<ColumnInfo>({
    {"demand", jobs, Number, M::Load, Limit, "the load",
     "weight +parcel +pallet +amount | load/capacity +amount | pallet | parcel | quantity | ?amount | ?delivery; job"
     " load quantity number count capacity product line each",
     "What is delivered, in the units of the drivers' `capacity`."},
    {"volume", jobs, Number, M::Volume, Limit, "the volume",
     "volume; job load capacity quantity parcel product line each",
     "A second load, in the units of the drivers' `volume_capacity`."},
    {"collect", jobs, Number, M::Load, Limit, "the load that is collected",
     "pickup/return load/weight/quantity/parcel/pallet | ~pickup/return; job load weight quantity parcel pallet "
     "number",
     "Weight that goes on board here and stays until the route ends."},
    {"capacity", drivers, Number, M::Load, Limit, "the capacity",
     "capacity/maximum/load weight | capacity/load | pallet | parcel | maximum quantity | ?weight; vehicle maximum "
     "capacity load quantity number product place",
     "What the vehicle carries."},
    {"volume_capacity", drivers, Number, M::Volume, Limit, "the room for volume",
     "volume; vehicle maximum capacity load", "The same for the jobs' `volume`."},
});

constexpr auto furtherLoadColumns = std::to_array<ColumnInfo>({
    {"demand_NAME", jobs, Number, M::FurtherLoad, Pattern, "the load of NAME", "",
     "A further load, such as `demand_pallets`, and what is collected of it. Up to eight loads in all."},
    {"collect_NAME", jobs, Number, M::FurtherLoad, Pattern, "what is collected of NAME", "", ""},
    {"capacity_NAME", drivers, Number, M::FurtherLoad, Pattern, "the room for NAME", "",
     "The same for a further load, such as `capacity_pallets`."},
});
// clang-format on

constexpr std::array loadSettings{
    SettingInfo{.key = "load_rule",
                .title = "Capacity counts",
                .help = "For pickups and collections.",
                .choices = choicesAt<&Settings::loadRule>("What is on board|All that a route carries"),
                .isOffered = isOutsideDispatch}};

void readLoads(const SheetRow& row, Job& job) {
    job.demand = row["demand"].amountOr(Load());
    job.volume = row["volume"].amountOr(Load());
    job.collect = row["collect"].amountOr(Load());
}

void readCapacities(const SheetRow& row, Driver& driver) {
    driver.capacity = row["capacity"].amountOr(Load::unlimited());
    driver.volumeCapacity = row["volume_capacity"].amountOr(Load::unlimited());
}

/// Each with the heading of its first column.
std::vector<std::pair<std::string, std::string>> furtherLoadsIn(const Sheet& sheet) {
    std::vector<std::pair<std::string, std::string>> named;
    const std::vector<const ColumnInfo*> roles = rolesOf(sheet.kind(), sheet.table());
    for (int column = 0; column < std::ssize(roles); ++column) {
        const std::string name(roles[column] != nullptr ? loadNameOf(*roles[column]) : "");
        if (!name.empty() && sheet.table().isFilled(column) && !std::ranges::contains(named | std::views::keys, name)) {
            named.emplace_back(name, sheet.table().header()[column]);
        }
    }
    return named;
}

/// A slip in one of the two headings would lift the limit.
void warnOfUnpairedLoads(const OpenSheets& sheets, const Scenario& scenario) {
    const auto rooms = furtherLoadsIn(*sheets.drivers);
    for (const auto& [name, heading] : furtherLoadsIn(*sheets.customers)) {
        if (!std::ranges::contains(rooms | std::views::keys, name)) {
            sheets.customers->report(Severity::Warning, heading, "No vehicle has a limit for this load.",
                                     fmt::format("Give the drivers a column capacity_{}.", name));
        }
    }
    for (const auto& [name, heading] : rooms) {
        if (!std::ranges::contains(scenario.furtherLoads, name)) {
            sheets.drivers->report(Severity::Warning, heading, "No job has any of this load.",
                                   fmt::format("Give the customers a column demand_{}.", name));
        }
    }
}

void readFurtherLoads(const OpenSheets& sheets, Scenario& scenario) {
    int room = mostLoads - (scenario.hasJob([](const Job& job) { return job.demand + job.collect > Load(); }) ? 1 : 0) -
               (scenario.hasJob([](const Job& job) { return job.volume > Load(); }) ? 1 : 0);
    for (const auto& [name, heading] : furtherLoadsIn(*sheets.customers)) {
        if (room-- == 0) {
            sheets.customers->report(Severity::Error, heading, fmt::format("There are more than {} loads.", mostLoads),
                                     "Leave out those that never fill a vehicle.");
            return;
        }
        const int kind = scenario.loadKindCount();
        scenario.furtherLoads.push_back(name);
        const std::string demand = demandColumnOf(scenario, kind);
        const std::string collect = collectColumnOf(scenario, kind);
        for (int row = 0; row < std::ssize(scenario.jobs); ++row) {
            scenario.jobs[row].furtherLoads.push_back({sheets.customers->cell(row, demand).amountOr(Load()),
                                                       sheets.customers->cell(row, collect).amountOr(Load())});
        }
        for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
            scenario.drivers[row].furtherCapacities.push_back(
                sheets.drivers->cell(row, capacityColumnOf(scenario, kind)).amountOr(Load::unlimited()));
        }
    }
    warnOfUnpairedLoads(sheets, scenario);
}

} // namespace

constinit const Feature loads{.title = "loads",
                              .columns = loadColumns,
                              .settings = loadSettings,
                              .readJob = readLoads,
                              .readDriver = readCapacities,
                              .areAlike = agreeIn<&Driver::capacity, &Driver::volumeCapacity>,
                              .checks = &checking::loadChecks,
                              .proof = Proof::Exact,
                              .isKeptInDispatch = true};

constinit const Feature furtherLoads{.title = "further loads",
                                     .columns = furtherLoadColumns,
                                     .finishReading = readFurtherLoads,
                                     .isUsed = [](const Scenario& scenario) { return !scenario.furtherLoads.empty(); },
                                     .areAlike = agreeIn<&Driver::furtherCapacities>,
                                     .proof = Proof::Exact,
                                     .caveats = narrowingCaveats,
                                     .isKeptInDispatch = true};

} // namespace routewright::rules
