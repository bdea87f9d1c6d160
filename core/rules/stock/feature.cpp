#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto stockColumns = std::to_array<ColumnInfo>({
    {"depots", jobs, Id, M::None, Limit, "the depots that have the goods",
     "depot; job number name from origin", "The depots that have the goods. Empty means any."},
});
// clang-format on

void readStock(const SheetRow& row, Job& job) {
    for (const std::string& id : row["depots"].list()) {
        job.depots.push_back(row.places->depot(row["depots"], id).value_or(0));
    }
}

} // namespace

constinit const Feature stock{.title = "the depots' stock",
                              .columns = stockColumns,
                              .readJob = readStock,
                              .checks = &checking::stockChecks,
                              .proof = Proof::Exact,
                              .isKeptInDispatch = true};

} // namespace routewright::rules
