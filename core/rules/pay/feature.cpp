#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto payColumns = std::to_array<ColumnInfo>({
    {"revenue", jobs, Number, M::Money, Limit, "the revenue, which makes a job optional",
     "?prize | ?income; job", "Income if the job is done, by your driver or by a carrier."},
    {"required", jobs, YesOrNo, M::None, Limit, "whether the job must be done", "~mandatory; job",
     "`no` lets the plan decline the job. Empty means `no` if there is a revenue, and otherwise `yes`."},
    {"carrier_cost", jobs, Number, M::Money, Limit, "a carrier's price",
     "carrier cost/price", "The price at which a carrier would do the job instead."},
    {"fixed_cost", drivers, Number, M::Money, Limit, "the cost for each day out",
     "fixed +cost +price +prize | cost/price/wage day | ?cost/price; vehicle day route",
     "Charged for each day that the vehicle goes out."},
    {"cost_per_distance", drivers, Number, M::MoneyPerDistance, Limit, "the cost of driving",
     "cost/price distance; vehicle variable each", "For each distance unit."},
    {"cost_per_hour", drivers, Number, M::MoneyPerHour, Limit, "the cost for each hour",
     "cost/price hour | ?cost/price time/minutes; vehicle driver variable each",
     "Hours count driving and service, not waiting."},
    {"cost_per_stop", drivers, Number, M::Money, Limit, "the cost for each stop",
     "cost/price stop/delivery; vehicle each", "Stops count deliveries."},
});
// clang-format on

void readPrices(const SheetRow& row, Job& job) {
    job.revenue = row["revenue"].amountOr(Cost());
    job.required = row["required"].yesOrNo().value_or(row["revenue"].isBlank());
    job.carrierCost = row["carrier_cost"].number().transform([](double price) { return Cost(price); });
}

void readTariff(const SheetRow& row, Driver& driver) {
    driver.tariff = {.fixed = row["fixed_cost"].amountOr(Cost()),
                     .perDistance = {row["cost_per_distance"].number().value_or(0)},
                     .perMinute = perHour<Cost>(row["cost_per_hour"].number().value_or(0)),
                     .perStop = row["cost_per_stop"].amountOr(Cost())};
}

bool hasCosts(Sheet& sheet, int row) {
    return std::ranges::any_of(std::array{"fixed_cost", "cost_per_distance", "cost_per_hour", "cost_per_stop",
                                          "cost_per_duty_hour", "overtime_cost_per_hour", "overtime_rate",
                                          "layover_cost"},
                               [&](const char* column) { return !sheet.cell(row, column).isBlank(); });
}

void fillInMissingCosts(const OpenSheets& sheets, Scenario& scenario) {
    Sheet& sheet = *sheets.drivers;
    for (int row = 0; row < sheet.rowCount(); ++row) {
        scenario.costsGiven = scenario.costsGiven || hasCosts(sheet, row);
    }
    for (int row = 0; row < sheet.rowCount(); ++row) {
        Tariff& tariff = scenario.drivers[row].tariff;
        const Cell perDistance = sheet.cell(row, "cost_per_distance");
        if (!scenario.costsGiven) {
            tariff = scenario.settings.model == ModelKind::Consistent ? Tariff{.perMinute = {1}}
                                                                      : Tariff{.perDistance = {1}};
        } else if (perDistance.isBlank() && sheet.cell(row, "cost_per_hour").isBlank() &&
                   sheet.cell(row, "cost_per_duty_hour").isBlank()) {
            perDistance.warn("Driving costs this driver nothing, however far it is.",
                             fmt::format("Fill in {} or {}.", sheet.headingOf("cost_per_distance"),
                                         sheet.headingOf("cost_per_hour")));
        }
    }
}

} // namespace

constinit const Feature pay{.title = "costs and revenue",
                            .columns = payColumns,
                            .readJob = readPrices,
                            .readDriver = readTariff,
                            .finishReading = fillInMissingCosts,
                            .areAlike = agreeIn<&Driver::tariff>,
                            .checks = &checking::payChecks,
                            .proof = Proof::Exact,
                            .isKeptInDispatch = true};

} // namespace routewright::rules
