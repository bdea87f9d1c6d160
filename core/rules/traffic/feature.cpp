#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto trafficColumns = std::to_array<ColumnInfo>({
    {"from_time", speeds, TimeOfDay, M::Time, Limit, "the time from which a speed holds",
     "from +time | ~time; time", "The row holds until the next of its zone. The first is at 0:00."},
    {"speed_factor", speeds, Number, M::None, Limit, "the share of the usual speed",
     "speed factor | factor | ~speed; driving", "0.5 or `50%` drives at half the usual speed, and takes twice as long."},
    {"zone", speeds | places | legs, Anything, M::None, Label, "the traffic zone", "",
     "For traffic. A leg lies in its own zone, or else in that of the place where it ends."},
    {"days", speeds, Days, M::None, Limit, "the days on which a speed holds", "day | ~date",
     "As in `Mon-Fri`. Empty means all."},
});
// clang-format on

bool hasTraffic(const Scenario& scenario) {
    return scenario.traffic != nullptr;
}

} // namespace

// The checker times each leg by its hour. A proof has every leg at its top speed, and waits out the difference.
constinit const Feature traffic{
    .title = "traffic by the hour", .columns = trafficColumns, .isUsed = hasTraffic, .proof = Proof::Relaxed};

constinit const Feature trafficWithoutWaiting{.title = "traffic where waiting is forbidden",
                                              .isUsed =
                                                  [](const Scenario& scenario) {
                                                      return hasTraffic(scenario) &&
                                                             scenario.settings.waiting == Waiting::Forbidden;
                                                  },
                                              .isKeptInDispatch = true};

} // namespace routewright::rules
