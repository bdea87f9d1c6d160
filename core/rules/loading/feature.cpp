#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto startColumns = std::to_array<ColumnInfo>({
    {"start_lat", drivers, Degrees, M::None, Limit, "the start's latitude",
     "lat; from home origin depot place geo vehicle driver street",
     "In place of a depot: the home of an occasional driver.", ModelKind::Crowd},
    {"start_lon", drivers, Degrees, M::None, Limit, "the start's longitude",
     "lon; from home origin depot place geo vehicle driver street", "", ModelKind::Crowd},
    {"start_x", drivers, Number, M::Distance, Limit, "the start's x",
     "x; from home origin depot place geo vehicle", "", ModelKind::Crowd},
    {"start_y", drivers, Number, M::Distance, Limit, "the start's y",
     "y; from home origin depot place geo vehicle", "", ModelKind::Crowd},
    {"start_position", drivers, Point, M::None, Layout, "the start's latitude and longitude",
     "lat lon | ~from/home/origin/depot; from home origin depot place geo vehicle", ""},
});
// clang-format on

/// The labels choose either a depot or rechargers and layovers.
constexpr std::array loadingCaveats{Caveat{&battery}, Caveat{&layovers}};

} // namespace

// A home is a place, so the drivers' reader takes it. Where the driver loads is checked with the route's shape and
// stock.
constinit const Feature loading{.title = "occasional drivers",
                                .columns = startColumns,
                                .isUsed = [](const Scenario& scenario) { return scenario.hasOccasionalDrivers(); },
                                .proof = Proof::Exact,
                                .caveats = loadingCaveats};

} // namespace routewright::rules
