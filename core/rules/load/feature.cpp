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

} // namespace routewright::rules
