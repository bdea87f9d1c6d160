#include "io/scenario/calendar.h"
#include "rules/definition.h"

namespace routewright::rules {
namespace {

bool allowsLayovers(const Scenario& scenario) {
    return scenario.settings.allowsLayovers();
}

// clang-format off
constexpr auto workSettings = std::to_array<SettingInfo>({
    {.key = "max_work", .title = "Work between layovers", .help = "The paper's rule, as in 14:00, in place of the law's.",
     .measure = Measure::Time,
     .read = [](const Cell& value, Settings& to) { to.maxWork = value.duration().value_or(to.maxWork); },
     .preset = ModelKind::Longhaul, .isOffered = allowsLayovers},
});

constexpr auto layoverColumns = std::to_array<ColumnInfo>({
    {"layover_cost", drivers, Number, M::Money, Limit, "the cost of a layover",
     "layover cost/price/wage; vehicle driver each", "For each layover. Empty means the `fixed_cost`.",
     ModelKind::Longhaul},
});

constexpr auto layoverSettings = std::to_array<SettingInfo>({
    {.key = "min_layover", .title = "Shortest layover", .help = "A law that asks for more holds too.", .blank = "10:00",
     .measure = Measure::Time,
     .read = [](const Cell& value, Settings& to) { to.minLayover = value.duration().value_or(to.minLayover); },
     .preset = ModelKind::Longhaul, .isOffered = allowsLayovers},
    {.key = "max_layover", .title = "Longest layover", .help = "A long one can save waiting.",
     .blank = "24:00; 14:00 under max_work",
     .measure = Measure::Time,
     .read = [](const Cell& value, Settings& to) { to.maxLayover = value.duration().value_or(to.maxLayover); },
     .preset = ModelKind::Longhaul, .isOffered = allowsLayovers},
    {.key = "layovers", .title = "Layovers", .help = "Whether a driver may rest overnight on the way.",
     .choices = choicesAt<&Settings::layovers>("Forbidden|Allowed"), .preset = ModelKind::Longhaul,
     .isOffered = isOutsideDispatch},
});
// clang-format on

void presetHours(const OpenSheets& /*sheets*/, Scenario& scenario) {
    scenario.settings.layovers = routewright::allowsLayovers(scenario.tables) ? Layovers::Allowed : Layovers::Forbidden;
    if (!scenario.settings.maxWork.isLimited() && !findSettingRow(scenario.tables, "max_layover")) {
        scenario.settings.maxLayover = Duration(minutesPerDay);
    }
}

void readLayoverCost(const SheetRow& row, Driver& driver) {
    driver.ownLayoverCost = row["layover_cost"].number().transform([](double price) { return Cost(price); });
}

void objectToHours(const Scenario& scenario, Problems& problems) {
    const Settings& settings = scenario.settings;
    for (const auto& [key, value] : {std::pair{"max_work", settings.maxWork}, {"max_layover", settings.maxLayover}}) {
        if (value < Duration(1)) {
            problems.push_back(settingProblem(scenario.tables, key, fmt::format("{} is less than a minute.", key),
                                              "Enter minutes, or hours as in 14:00."));
        }
    }
    if (!hasErrors(problems) && settings.minLayover > settings.maxLayover) {
        problems.push_back(settingProblem(
            scenario.tables, findSettingRow(scenario.tables, "max_layover") ? "max_layover" : "min_layover",
            fmt::format("min_layover is {}, which is more than the max_layover of {}.",
                        durationText(settings.minLayover), durationText(settings.maxLayover)),
            "Set both, with the shorter first. A plain number is minutes; hours are written as in 10:00."));
    }
    // "14" for 14:00 would quietly make every route impossible, or absurd.
    for (const auto& [key, value] : {std::pair{"max_work", settings.maxWork},
                                     {"min_layover", settings.minLayover},
                                     {"max_layover", settings.maxLayover}}) {
        if (!hasErrors(problems) && value > Duration() && value <= Duration(24)) {
            problems.push_back(
                settingProblem(scenario.tables, key, fmt::format("{} is only {}.", key, durationText(value)),
                               fmt::format("If hours are meant, write {}.", clockText(value * minutesPerHour))));
            problems.back().severity = Severity::Warning;
        }
    }
}

} // namespace

constinit const Feature hours{.title = "max_work",
                              .settings = workSettings,
                              .finishReading = presetHours,
                              .isUsed = [](const Scenario& scenario) { return scenario.settings.maxWork.isLimited(); },
                              .object = objectToHours,
                              .checks = &checking::hourChecks,
                              .proof = Proof::Exact};

constinit const Feature layovers{.title = "layovers",
                                 .columns = layoverColumns,
                                 .settings = layoverSettings,
                                 .readDriver = readLayoverCost,
                                 .isUsed = allowsLayovers,
                                 .areAlike = agreeIn<&Driver::ownLayoverCost>,
                                 .proof = Proof::Exact};

} // namespace routewright::rules
