#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto releaseColumns = std::to_array<ColumnInfo>({
    {"release", jobs, TimeOfDay, M::Time, Limit, "the time at which the goods are ready", "release | product ready; job time date from",
     "The goods are ready then. The trip that carries them leaves the depot no earlier."},
});
// clang-format on

void readRelease(const SheetRow& row, Job& job) {
    job.release = row["release"].timeOfDay().value_or(Duration());
    if (job.pickup && job.release > Duration()) {
        row["release"].fail("These goods come from the pickup position, and not from a depot.",
                            "Move the time to pickup_earliest.");
    }
}

} // namespace

constinit const Feature release{.title = "release",
                                .columns = releaseColumns,
                                .readJob = readRelease,
                                .isUsed =
                                    [](const Scenario& scenario) {
                                        return scenario.hasJob([](const Job& job) { return job.release > Duration(); });
                                    },
                                .checks = &checking::releaseChecks,
                                .proof = Proof::Exact,
                                .caveats = narrowingCaveats};

} // namespace routewright::rules
