#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto endColumns = std::to_array<ColumnInfo>({
    {"end_lat", drivers, Degrees, M::None, Limit, "the end's latitude",
     "until/return/arrival lat; place geo vehicle depot street",
     "In place of a depot: where the route ends, such as the driver's home."},
    {"end_lon", drivers, Degrees, M::None, Limit, "the end's longitude",
     "until/return/arrival lon; place geo vehicle depot street", ""},
    {"end_x", drivers, Number, M::Distance, Limit, "the end's x", "until/return/arrival x; place geo vehicle depot", ""},
    {"end_y", drivers, Number, M::Distance, Limit, "the end's y", "until/return/arrival y; place geo vehicle depot", ""},
});
// clang-format on

} // namespace

// An end is a place, so the drivers' reader takes it, and it is checked with the route's shape.
constinit const Feature ownEnd{
    .title = "an end position",
    .columns = endColumns,
    .isUsed = [](const Scenario& scenario) { return scenario.hasDriver(&Driver::hasOwnEnd); },
    .proof = Proof::Exact};

} // namespace routewright::rules
