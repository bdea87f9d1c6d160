#include "io/text/numbers.h"
#include "rules/definition.h"

#include <cmath>
#include <unordered_map>

namespace routewright::rules {
namespace {

int readDriverLimit(const Cell& value) {
    const std::optional<int> limit = value.wholeNumber();
    if (limit == 0) {
        value.fail("With 0 drivers, nobody could be served.", "Enter 1 or more, or clear the cell for no limit.");
    }
    return limit.value_or(ConsistencyLimits::anyDrivers);
}

double readNoveltyLimit(const Cell& value) {
    const double limit = value.number(Range::Positive).value_or(1);
    if (limit > 1) {
        value.fail(fmt::format("{} is more than 1, and max_route_novelty is a share.", inQuotes(value.text())),
                   "Enter 0.8 for 80%, or clear the cell for no limit.");
    }
    return limit;
}

bool hasSeveralDays(const Scenario& scenario) {
    return scenario.days.size() > 1 && isOutsideDispatch(scenario) && !scenario.settings.allowsLayovers();
}

// clang-format off
constexpr auto consistencySettings = std::to_array<SettingInfo>({
    {.key = "max_arrival_spread", .title = "Same time, within",
     .help = "Minutes between a customer's earliest and latest day.", .measure = Measure::Time,
     .read = [](const Cell& value, Settings& to) { to.consistency.spread = value.duration().value_or(Duration()); },
     .preset = ModelKind::Consistent, .isOffered = hasSeveralDays},
    {.key = "max_drivers_per_customer", .title = "Drivers per customer", .help = "1 is the same driver all week.",
     .read = [](const Cell& value, Settings& to) { to.consistency.drivers = readDriverLimit(value); },
     .preset = ModelKind::Consistent, .isOffered = hasSeveralDays},
    {.key = "max_route_novelty", .title = "Route novelty",
     .help = "Most distinct legs, as a share: 0.6 keeps drivers on known streets.",
     .read = [](const Cell& value, Settings& to) { to.consistency.novelty = readNoveltyLimit(value); },
     .preset = ModelKind::Consistent, .isOffered = hasSeveralDays},
});
// clang-format on

// clang-format off
constexpr auto customerColumns = std::to_array<ColumnInfo>({
    {"customer", jobs, Id, M::None, Label, "the customer, for consistency", "",
     "Rows with one value are one customer, for the limits on consistency. Without one, the id serves."},
});
// clang-format on

/// A value that is also a job's id names that job's customer.
void readCustomerKeys(const OpenSheets& sheets, Scenario& scenario) {
    std::unordered_map<std::string_view, int> keys;
    const int rows = sheets.customers->has("customer") ? static_cast<int>(scenario.jobs.size()) : 0;
    for (const Job& job : scenario.jobs | std::views::take(rows)) {
        keys.emplace(job.id, job.delivery.place);
    }
    for (int row = 0; row < rows; ++row) {
        if (const std::string_view name = sheets.customers->cell(row, "customer").text(); !name.empty()) {
            Job& job = scenario.jobs[row];
            job.customer = keys.emplace(name, static_cast<int>(scenario.places.size()) + row).first->second;
            job.name = sheets.customers->has("name") ? job.name : name;
        }
    }
}

void presetWaiting(const OpenSheets& /*sheets*/, Scenario& scenario) {
    if (scenario.settings.model == ModelKind::Consistent && !findSettingRow(scenario.tables, "waiting") &&
        !scenario.hasDriver(&Driver::takesBreaks)) {
        scenario.settings.waiting = Waiting::Forbidden;
    }
}

/// True if a plan could break one of the limits.
bool tiesDays(const Scenario& scenario) {
    const ConsistencyLimits& limits = scenario.settings.consistency;
    std::vector<int> visits(scenario.customerKeyCount());
    int most = 0;
    for (const Job& job : scenario.jobs) {
        most = std::max(most, ++visits[job.customerKey()]);
    }
    return (most > 1 && limits.spread.isLimited()) || most > limits.drivers || limits.novelty < 1;
}

void objectToConsistency(const Scenario& scenario, Problems& problems) {
    const auto days = static_cast<int>(scenario.days.size());
    const ConsistencyLimits& limits = scenario.settings.consistency;
    if (limits.novelty * days < 1 - 1e-9) {
        problems.push_back(settingProblem(
            scenario.tables, "max_route_novelty",
            fmt::format("No driver can keep max_route_novelty at {} in {}: even the same route each day comes to 1/{}.",
                        numberText(limits.novelty, 4), counted(days, "day"), days),
            days > 1 ? fmt::format("Enter {} or more.", numberText(std::ceil(100.0 / days) / 100))
                     : "Give the customers a day column, or clear the setting."));
    } else if (scenario.settings.model == ModelKind::Consistent && days > 1 && limits == ConsistencyLimits{}) {
        problems.push_back(settingProblem(scenario.tables, "model",
                                          "No limit on consistency is set, so each day is planned alone.",
                                          "Set max_arrival_spread, max_drivers_per_customer or max_route_novelty."));
        problems.back().severity = Severity::Note;
    }
}

/// The week's own proof knows only direct legs, so with batteries the days alone give the bound. Occasional drivers
/// are timed as electric ones are, where no labels choose a depot.
constexpr std::array consistencyCaveats{Caveat{&battery, Proof::Relaxed}, Caveat{&loading, Proof::None}};

} // namespace

constinit const Feature consistency{.title = "limits on consistency",
                                    .settings = consistencySettings,
                                    .finishReading = presetWaiting,
                                    .isUsed = tiesDays,
                                    .object = objectToConsistency,
                                    .checks = &checking::consistencyChecks,
                                    .proof = Proof::Exact,
                                    .caveats = consistencyCaveats,
                                    .conflict = &layovers};

constinit const Feature customers{.title = "customers with several ids",
                                  .columns = customerColumns,
                                  .finishReading = readCustomerKeys,
                                  .isUsed =
                                      [](const Scenario& scenario) {
                                          return tiesDays(scenario) && scenario.hasJob([](const Job& job) {
                                              return job.customerKey() != job.delivery.place;
                                          });
                                      },
                                  .proof = Proof::Relaxed};

} // namespace routewright::rules
