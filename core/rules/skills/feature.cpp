#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto skillColumns = std::to_array<ColumnInfo>({
    {"skills", jobs | drivers, List, M::None, Limit, "the skills",
     "skill | required tags/attribute | vehicle attribute; job vehicle driver required name attribute",
     "A job's driver needs all of its skills."},
});
// clang-format on

} // namespace

constinit const Feature skills{
    .title = "skills",
    .columns = skillColumns,
    .readJob = [](const SheetRow& row, Job& job) { job.skills = row["skills"].list(); },
    .readDriver = [](const SheetRow& row, Driver& driver) { driver.skills = row["skills"].list(); },
    .areAlike = agreeIn<&Driver::skills>,
    .checks = &checking::skillChecks,
    .proof = Proof::Exact,
    .isKeptInDispatch = true};

} // namespace routewright::rules
