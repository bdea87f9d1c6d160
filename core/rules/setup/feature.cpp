#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto setupColumns = std::to_array<ColumnInfo>({
    {"setup", jobs, Span, M::Time, Limit, "the time for parking", "setup; job time duration service",
     "Parking and finding the door. A delivery lasts this much longer, unless the stop before is at the same position."},
});
// clang-format on

} // namespace

// A setup is part of a visit's length, so the rule on times checks it.
constinit const Feature setup{
    .title = "setup",
    .columns = setupColumns,
    .readJob = [](const SheetRow& row, Job& job) { job.delivery.setup = row["setup"].duration().value_or(Duration()); },
    .isUsed =
        [](const Scenario& scenario) {
            return scenario.hasJob([](const Job& job) { return job.delivery.setup > Duration(); });
        },
    .proof = Proof::Exact,
    .caveats = wideningCaveats};

} // namespace routewright::rules
