#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto pickupColumns = std::to_array<ColumnInfo>({
    {"pickup_lat", jobs, Degrees, M::None, Label, "the pickup's latitude",
     "pickup/origin/from lat; order place geo street",
     "Makes it a shop-to-door job: the same vehicle first fetches the goods here."},
    {"pickup_lon", jobs, Degrees, M::None, Label, "the pickup's longitude",
     "pickup/origin/from lon; order place geo street", ""},
    {"pickup_x", jobs, Number, M::Distance, Label, "the pickup's x", "pickup/origin/from x; order place geo", ""},
    {"pickup_y", jobs, Number, M::Distance, Label, "the pickup's y", "pickup/origin/from y; order place geo", ""},
    {"pickup_position", jobs, Point, M::None, Layout, "the pickup's latitude and longitude",
     "pickup/origin/from lat lon | ~pickup/origin/from; order place arrival geo", ""},
    {"pickup_service", jobs, Span, M::Time, Limit, "the time at the pickup",
     "pickup/origin service/duration; order time duration service", "How long the pickup takes."},
    {"pickup_earliest", jobs, TimeOfDay, M::Time, Limit, "the start of the pickup's window",
     "pickup/origin from/open/ready/after/minimum | pickup/origin not before; order time window date arrival",
     "The pickup's window."},
    {"pickup_latest", jobs, TimeOfDay, M::Time, Limit, "the end of the pickup's window",
     "pickup/origin until/close/due/before/maximum | pickup/origin not after; order time window date arrival", ""},
    {"pickup_window", jobs, Window, M::None, Layout, "the pickup's window",
     "pickup/origin window | ~pickup/origin time; order time", ""},
});
// clang-format on

bool hasPickups(const Scenario& scenario) {
    return std::ranges::any_of(scenario.jobs, [](const Job& job) { return job.pickup.has_value(); });
}

} // namespace

// A pickup is a place, so the customers' reader takes it.
constinit const Feature pickups{.title = "pickups",
                                .columns = pickupColumns,
                                .isUsed = hasPickups,
                                .checks = &checking::pickupChecks,
                                .proof = Proof::Exact};

} // namespace routewright::rules
