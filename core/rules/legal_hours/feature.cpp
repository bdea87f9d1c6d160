#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto legalHourColumns = std::to_array<ColumnInfo>({
    {"hours_rule", drivers, Anything, M::None, Limit, "the rule on drivers' hours",
     "time rule | ~hos | ~rule; driver driving service shift",
     "`us`, `eu` or `none`, in place of the setting.", ModelKind::Longhaul},
    {"hours_used", drivers, Span, M::Time, Limit, "the hours already used this week",
     "time used | hos used; driver driving service shift week duty",
     "As in `41:30`: on duty so far of the 70 hours under `us`, or driven of the 56 under `eu`.", ModelKind::Longhaul},
});

constexpr auto legalHourSettings = std::to_array<SettingInfo>({
    {.key = "hours_rule", .title = "Drivers' hours", .help = "The law by which breaks and layovers are placed.",
     .choices = choicesAt<&Settings::hoursRule>("No legal limits|United States|European Union"),
     .preset = ModelKind::Longhaul, .isOffered = isOutsideDispatch},
});
// clang-format on

HoursRule usualRuleOf(const Scenario& scenario) {
    constexpr double eastOfTheAmericas = -30;
    const bool isInTheAmericas = !scenario.planar && !scenario.depots.empty() &&
                                 scenario.places[scenario.depots.front().place].position.x < eastOfTheAmericas;
    return isInTheAmericas ? HoursRule::Us : HoursRule::Eu;
}

HoursRule readRule(const Cell& cell, HoursRule blank) {
    const std::optional<HoursRule> rule = fromWord<HoursRule>(matchKey(cell.text()));
    if (!rule && !cell.isBlank()) {
        cell.fail(fmt::format("{} is no rule on drivers' hours.", inQuotes(cell.text())), "Write us, eu or none.");
    }
    return rule.value_or(blank);
}

void readHoursUsed(const Cell& cell, Driver& driver) {
    driver.hoursUsed = cell.duration().value_or(Duration());
    if (driver.hoursUsed == Duration()) {
        return;
    }
    if (cell.isBareNumber()) {
        cell.fail(fmt::format("{} may be hours or minutes.", inQuotes(cell.text())),
                  "Write hours and minutes, as in 41:30, or end the heading in (h).");
    } else if (!driver.hasLegalHours()) {
        cell.fail("The driver has used hours, and no rule to count them against.",
                  "Set hours_rule to us or eu, or clear the cell.");
    }
}

void readLegalHours(const OpenSheets& sheets, Scenario& scenario) {
    Settings& settings = scenario.settings;
    if (settings.model == ModelKind::Longhaul && !settings.maxWork.isLimited() &&
        !findSettingRow(scenario.tables, "hours_rule")) {
        settings.hoursRule = usualRuleOf(scenario);
    }
    for (int row = 0; Driver & driver : scenario.drivers) {
        driver.hoursRule = readRule(sheets.drivers->cell(row, "hours_rule"), settings.hoursRule);
        readHoursUsed(sheets.drivers->cell(row++, "hours_used"), driver);
    }
}

void objectToLayoverLengths(const Scenario& scenario, Problems& problems) {
    const auto isTooShort = [&](const Driver& driver) {
        return driver.hasLegalHours() && scenario.shortestLayoverOf(driver) > scenario.longestLayoverOf(driver);
    };
    if (!hasErrors(problems) && !scenario.settings.maxWork.isLimited() && scenario.hasDriver(isTooShort)) {
        problems.push_back(settingProblem(
            scenario.tables, findSettingRow(scenario.tables, "max_layover") ? "max_layover" : "min_layover",
            "No layover keeps both this and hours_rule, by which one lasts from 10 hours, or 11 in the EU, to 24.",
            "Clear it, or set max_work to plan by your own limits in place of the law's."));
    }
}

} // namespace

constinit const Feature legalHours{
    .title = "hours_rule",
    .columns = legalHourColumns,
    .settings = legalHourSettings,
    .finishReading = readLegalHours,
    .isUsed = [](const Scenario& scenario) { return scenario.hasDriver(&Driver::hasLegalHours); },
    .areAlike = agreeIn<&Driver::hoursRule, &Driver::hoursUsed>,
    .object = objectToLayoverLengths,
    .checks = &checking::legalHourChecks,
    .proof = Proof::Relaxed,
    .conflict = &hours};

} // namespace routewright::rules
