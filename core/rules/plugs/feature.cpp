#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto plugColumns = std::to_array<ColumnInfo>({
    {"plugs", rechargers, Count, M::None, Limit, "the number of plugs", "plug; number count",
     "The most vehicles that stay there at once. Empty means any number."},
});
// clang-format on

bool mayRunOutOfPlugs(const Scenario& scenario) {
    long long vehicles = 0;
    for (const Driver& driver : scenario.drivers) {
        vehicles += driver.isElectric() ? driver.presentCount() : 0;
    }
    return std::ranges::any_of(scenario.rechargers, [&](const Recharger& own) { return own.plugs < vehicles; });
}

} // namespace

constinit const Feature plugs{.title = "a number of plugs",
                              .columns = plugColumns,
                              .isUsed = mayRunOutOfPlugs,
                              .checks = &checking::plugChecks,
                              .conflict = &consistency};

} // namespace routewright::rules
