#include "check/week_figures.h"

#include "domain/headings.h"
#include "domain/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ranges>

namespace routewright {
namespace {

constexpr Duration noticeableShift{30};

std::string usualDriverText(const Scenario& scenario, std::pair<int, int> driver) {
    const auto [row, unit] = driver;
    return unit > 0 ? driverLabel(scenario.drivers[row], unit) : scenario.drivers[row].id;
}

std::string startsText(const CustomerWeek& week) {
    const std::string first = clockText(week.earliest);
    return first == clockText(week.latest) ? first : fmt::format("{}-{}", first, clockText(week.latest));
}

} // namespace

std::vector<CustomerChange> changesOf(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    std::vector<CustomerChange> changes;
    for (const CustomerWeek& week : audit.consistency.customers) {
        std::array<bool, 3> isNoted{};
        for (const Delivery& call : week.calls) {
            const Job& job = scenario.jobs[call.job];
            const Usual& usual = job.usual;
            const auto note = [&](ChangeKind kind, std::string before, std::string now) {
                if (!std::exchange(isNoted.at(std::to_underlying(kind)), true)) {
                    changes.push_back({call.job, {job.id, kind, std::move(before), std::move(now)}});
                }
            };
            const Route& route = plan.routes[call.route];
            if (usual.driver && usual.isOtherDriver(audit.routes[call.route].driver, route.unit)) {
                note(ChangeKind::Driver, usualDriverText(scenario, *usual.driver), driversText(scenario, week, audit));
            }
            if (usual.isOtherDay) {
                note(ChangeKind::Day, usual.days, patternText(scenario, daysOf(week, audit)));
            }
            const double start = std::round(route.events[call.event].start);
            if (usual.time && std::abs(start - usual.time->value) > noticeableShift.value) {
                note(ChangeKind::Time, clockText(*usual.time), startsText(week));
            }
        }
    }
    return changes;
}

std::string likenessText(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    const auto countWith = [&](auto has) {
        return std::ranges::count_if(audit.consistency.customers, [&](const CustomerWeek& week) {
            return std::ranges::any_of(week.calls, [&](Delivery call) { return has(scenario.jobs[call.job].usual); });
        });
    };
    const std::array counts{countWith([](const Usual& usual) { return usual.driver.has_value(); }),
                            countWith([](const Usual& usual) { return !usual.days.empty(); }),
                            countWith([](const Usual& usual) { return usual.time.has_value(); })};
    const std::vector<CustomerChange> changes = changesOf(scenario, plan, audit);
    std::vector<std::string> parts;
    for (const auto& [kind, word] :
         {std::pair{ChangeKind::Driver, "driver"}, {ChangeKind::Day, "days"}, {ChangeKind::Time, "time"}}) {
        const auto changed = std::ranges::count(changes, kind, [](const auto& own) { return own.change.kind; });
        if (const auto all = counts.at(std::to_underlying(kind)); all > 0) {
            parts.push_back(fmt::format("{} for {} of {}", word, all - changed, all));
        }
    }
    return parts.empty() ? "" : fmt::format("As usual: the {}.", joined(parts, ", the "));
}

std::optional<LikenessPrice> priceOfLikeness(const Plan& plan, const Audit& audit) {
    const Cost amount =
        positivePart(Cost(plan.objective - plan.objectiveWithoutUsual.value_or(0)) - audit.costs.changes);
    const Cost base = audit.costs.spent() - audit.costs.changes - amount;
    return plan.objectiveWithoutUsual && base > Cost() ? std::optional(LikenessPrice{amount, amount / base})
                                                       : std::nullopt;
}

void nameCustomers(const Scenario& scenario, const Audit& audit, Plan& plan) {
    const Table* table = scenario.tables.find(TableKind::Customers);
    const std::optional<int> column =
        table != nullptr ? findColumn(TableKind::Customers, *table, "customer") : std::nullopt;
    for (const CustomerWeek& week : audit.consistency.customers) {
        for (const Delivery& call : week.calls) {
            plan.routes[call.route].events[call.event].customer =
                column ? table->cell(scenario.rowOf(call.job), *column) : "";
        }
    }
}

std::vector<int> daysOf(const CustomerWeek& week, const Audit& audit) {
    std::vector<int> days;
    for (const Delivery& call : week.calls) {
        days.push_back(audit.routes[call.route].day);
    }
    days.erase(std::ranges::unique(days).begin(), days.end());
    return days;
}

std::string driversText(const Scenario& scenario, const CustomerWeek& week, const Audit& audit) {
    std::vector<std::string> labels;
    for (const Delivery& call : week.calls) {
        const DriverWeek& driver = audit.consistency.drivers[audit.consistency.driverOfRoute[call.route]];
        if (std::string label = driverLabel(scenario.drivers[driver.row], driver.unit);
            !std::ranges::contains(labels, label)) {
            labels.push_back(std::move(label));
        }
    }
    return joined(labels, "|");
}

TimeWindow promiseFor(const Scenario& scenario, const CustomerWeek& week) {
    constexpr Duration quarter{15};
    constexpr double rounding = 1e-4;
    TimeWindow open{Duration::unlimited(), Duration()};
    for (const Delivery& call : week.calls) {
        for (const TimeWindow own : scenario.jobs[call.job].delivery.openTimes()) {
            if (own.earliest <= week.latest + Duration(rounding) && own.latest >= week.earliest - Duration(rounding)) {
                open = {min(open.earliest, own.earliest), max(open.latest, own.latest)};
            }
        }
    }
    // A late start lies in no window.
    const bool isLate = week.latest > open.latest + Duration(rounding);
    const double first = std::floor((week.earliest / quarter) + rounding) - 1;
    const double last = std::ceil((week.latest / quarter) - rounding) + 1;
    // A van is more often late than early.
    const double lacking = std::max(0.0, 4 - (last - first));
    const Duration from = quarter * (first - std::floor(lacking / 2));
    const Duration until = quarter * (last + std::ceil(lacking / 2));
    return {max(from, open.earliest.isLimited() ? min(open.earliest, week.earliest) : Duration()),
            isLate ? until : min(until, open.latest)};
}

int firstLoadKindOf(const Scenario& scenario) {
    const auto kinds = std::views::iota(0, scenario.loadKindCount());
    const auto found = std::ranges::find_if(kinds, [&](int kind) {
        return scenario.hasJob([&](const Job& job) { return job.demandOf(kind) + job.collectOf(kind) > Load(); });
    });
    return found != kinds.end() ? *found : weightKind;
}

std::vector<DayFigures> dayFiguresOf(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    const int kind = firstLoadKindOf(scenario);
    std::vector<DayFigures> days(scenario.days.size());
    for (const auto [route, figures] : std::views::zip(plan.routes, audit.routes)) {
        DayFigures& day = days[figures.day];
        ++day.routes;
        day.deliveries += figures.deliveries;
        day.paid += figures.paid;
        for (const auto [event, own] : std::views::zip(route.events, figures.events)) {
            if (own.job && event.kind == EventKind::Deliver) {
                day.load += max(scenario.jobs[*own.job].demandOf(kind), scenario.jobs[*own.job].collectOf(kind));
            }
        }
    }
    return days;
}

} // namespace routewright
