#include "rules/definition.h"

namespace routewright::rules {
namespace {

constexpr std::array legSettings{
    SettingInfo{.key = "max_leg",
                .title = "Longest leg (%1)",
                .help = "Between two stops; depots aside.",
                .measure = Measure::Distance,
                .read = [](const Cell& value, Settings& to) { to.maxLeg = value.amountOr(Distance::unlimited()); }}};

} // namespace

constinit const Feature maxLeg{.title = "max_leg",
                               .settings = legSettings,
                               .checks = &checking::legChecks,
                               .proof = Proof::Exact,
                               .isKeptInDispatch = true};

} // namespace routewright::rules
