#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto dutyColumns = std::to_array<ColumnInfo>({
    {"cost_per_duty_hour", drivers, Number, M::MoneyPerHour, Limit, "the pay for each hour on duty",
     "cost/price duty hour | wage hour | ?wage; time hour driver",
     "For the paid time: from leaving to finishing, with waiting and breaks, but without layovers."},
    {"overtime_cost_per_hour", drivers, Number, M::MoneyPerHour, Limit, "what an hour of overtime costs on top",
     "overtime cost/price/wage/surcharge; hour time driver each", "What an hour of overtime costs, on top of the other costs."},
    {"overtime_rate", drivers, Number, M::MoneyPerHour, Limit, "the whole cost of an hour of overtime", "",
     "In place of that: the whole cost of such an hour, with the usual hourly costs."},
    {"overtime_after", drivers, Span, M::Time, Limit, "the paid time after which overtime begins",
     "overtime after/from/once; time duration driver", "Paid time beyond this is overtime."},
    {"max_overtime", drivers, Span, M::Time, Limit, "the most overtime",
     "overtime maximum | ?overtime; time duration driver",
     "The most overtime. Without `overtime_after`, the route may end this long after `shift_end`, as overtime."},
});

constexpr auto dutySettings = std::to_array<SettingInfo>({
    {.key = "balance_cost", .title = "Even workloads",
     .help = "Each route also costs this, times the square of its paid hours.", .blank = "None",
     .read = [](const Cell& value, Settings& to) { to.balanceCost = value.number().value_or(0); },
     .isOffered = isOutsideDispatch},
});
// clang-format on

void readOvertimeLimit(const SheetRow& row, Driver& driver) {
    const std::optional<Duration> most = row["max_overtime"].duration();
    if (most && driver.dutyPay.overtimeAfter.isLimited()) {
        driver.dutyPay.mostOvertime = *most;
        driver.maxDuration = min(driver.maxDuration, driver.dutyPay.overtimeAfter + *most);
    } else if (most && driver.shift.latest.isLimited()) {
        driver.dutyPay.overtimeFrom = driver.shift.latest;
        driver.shift.latest += *most;
    } else if (most) {
        row["max_overtime"].fail("Nothing says when overtime begins.", "Fill in shift_end or overtime_after.");
    }
}

void readDutyPay(const SheetRow& row, Driver& driver) {
    DutyPay& duty = driver.dutyPay;
    duty.perMinute = perHour<Cost>(row["cost_per_duty_hour"].number().value_or(0));
    duty.overtimeAfter = row["overtime_after"].duration().value_or(Duration::unlimited());
    readOvertimeLimit(row, driver);
    const bool isWhole = !row["overtime_rate"].isBlank();
    const Cell rate = row[isWhole ? "overtime_rate" : "overtime_cost_per_hour"];
    const double usual = isWhole ? hourly(duty.perMinute) + hourly(driver.tariff.perMinute) : 0;
    duty.overtimeRate = perHour<Cost>(rate.number().value_or(usual) - usual);
    if (isWhole && !row["overtime_cost_per_hour"].isBlank()) {
        rate.fail("The driver has two prices for overtime.", "Clear one of them.");
    } else if (duty.overtimeRate.value < -1e-9) {
        rate.fail(fmt::format("{} is less than a usual hour costs.", inQuotes(rate.text())),
                  "If it is paid on top, head the column overtime_cost_per_hour.");
    } else if (duty.overtimeRate.value > 0 && !duty.overtimeAfter.isLimited() && !duty.overtimeFrom.isLimited()) {
        rate.warn("The driver works no overtime, because nothing says when it begins.",
                  "Fill in overtime_after, or max_overtime to let the route run past the shift.");
        duty.overtimeRate = {};
    }
    duty.overtimeRate.value = std::max(duty.overtimeRate.value, 0.0);
    if (constexpr Duration likelyHours(14); duty.overtimeAfter > Duration() && duty.overtimeAfter <= likelyHours) {
        row["overtime_after"].warn(
            fmt::format("Overtime begins after only {}.", durationText(duty.overtimeAfter)),
            fmt::format("If hours are meant, write {}.", clockText(duty.overtimeAfter * minutesPerHour)));
    }
}

bool paysForDuty(const Scenario& scenario) {
    return scenario.settings.balanceCost > 0 ||
           scenario.hasDriver([](const Driver& driver) { return !driver.dutyPay.isFree(); });
}

} // namespace

constinit const Feature dutyPay{.title = "pay for time on duty, or balance_cost",
                                .columns = dutyColumns,
                                .settings = dutySettings,
                                .readDriver = readDutyPay,
                                .isUsed = paysForDuty,
                                .areAlike = agreeIn<&Driver::dutyPay>,
                                .checks = &checking::dutyChecks,
                                .proof = Proof::Exact,
                                .caveats = narrowingCaveats};

} // namespace routewright::rules
