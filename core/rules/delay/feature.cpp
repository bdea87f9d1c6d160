#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto discountColumns = std::to_array<ColumnInfo>({
    {"max_flex", jobs, List, M::Time, Limit, "how long the customer would wait",
     "", "How long the customer would wait.", ModelKind::Flexible},
    {"flex_price", jobs, List, M::MoneyPerHour, Limit, "the discount for waiting",
     "", "The discount for each hour of that.", ModelKind::Flexible},
});
// clang-format on

constexpr std::array latenessSettings{
    SettingInfo{.key = "late_cost_per_hour",
                .title = "Lateness (cost per hour)",
                .help = "Allows late deliveries, at a price.",
                .blank = "Never late",
                .measure = Measure::MoneyPerHour,
                .read = [](const Cell& value, Settings& to) { to.lateCost = value.number().transform(perHour<Cost>); },
                .isOffered = isOutsideDispatch}};

std::vector<FlexStep> readSteps(const Cell& endCell, const Cell& priceCell) {
    const std::vector<Cell> ends = endCell.items();
    const std::vector<Cell> prices = priceCell.items();
    if (ends.size() != prices.size()) {
        priceCell.fail(fmt::format("There {} {} for {} in max_flex.", prices.size() == 1 ? "is" : "are",
                                   counted(std::ssize(prices), "price"), counted(std::ssize(ends), "step")),
                       "Give each step a price per hour, 0 if it is free, as in 0|2 for 15|60.");
        return {};
    }
    std::vector<FlexStep> steps;
    for (size_t index = 0; index < ends.size(); ++index) {
        const std::optional<Duration> end = ends[index].duration();
        const std::optional<Rate<Cost, Duration>> price = prices[index].number().transform(perHour<Cost>);
        if (!end || !price) {
            return {};
        }
        if (!steps.empty() && *end <= steps.back().upTo) {
            endCell.fail(fmt::format("The steps in {} do not rise.", inQuotes(endCell.text())),
                         "Give where each step ends, counted from latest, as in 15|60.");
            return {};
        }
        if (!steps.empty() && price->value < steps.back().price.value) {
            priceCell.fail(fmt::format("The prices in {} fall, so no customer would choose the dearer step.",
                                       inQuotes(priceCell.text())),
                           "Give each step at least the price of the one before, as in 0|2.");
            return {};
        }
        steps.push_back({*end, *price});
    }
    return steps;
}

void readFlexibility(const OpenSheets& sheets, Scenario& scenario) {
    Sheet& customers = *sheets.customers;
    for (int row = 0; row < std::ssize(scenario.jobs) && isOutsideDispatch(scenario); ++row) {
        const Cell ends = customers.cell(row, "max_flex");
        const Cell prices = customers.cell(row, "flex_price");
        if (ends.isBlank() && !prices.isBlank()) {
            prices.warn("This is ignored, because the job has no max_flex.", "Fill in max_flex, or clear the cell.");
        } else if (!ends.isBlank() && customers.cell(row, "latest").isBlank()) {
            ends.warn("This is ignored, because the job has no latest time to pass.",
                      "Fill in latest, or clear the cell.");
        } else {
            scenario.jobs[row].flexSteps = readSteps(ends, prices);
        }
    }
}

void noteMissingFlexibility(const Scenario& scenario, Problems& problems) {
    if (scenario.settings.model == ModelKind::Flexible && !scenario.hasDiscounts()) {
        problems.push_back(settingProblem(scenario.tables, "model", "No customer offers any flexibility.",
                                          "Give the customers latest, max_flex and flex_price."));
        problems.back().severity = Severity::Note;
    }
}

/// Among recharges and layovers, times are set by a linear program, which cannot see a discount's jumps.
constexpr std::array discountCaveats{Caveat{&battery}, Caveat{&layovers}};

} // namespace

// Both only widen the choice, so `dispatch` can do without them: it lets no order be late.
constinit const Feature lateness{
    .title = "priced lateness", .settings = latenessSettings, .proof = Proof::Exact, .isKeptInDispatch = true};

constinit const Feature discounts{.title = "discounts",
                                  .columns = discountColumns,
                                  .finishReading = readFlexibility,
                                  .isUsed = [](const Scenario& scenario) { return scenario.hasDiscounts(); },
                                  .object = noteMissingFlexibility,
                                  .checks = &checking::delayChecks,
                                  .proof = Proof::Exact,
                                  .caveats = discountCaveats};

} // namespace routewright::rules
